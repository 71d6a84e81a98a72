//! The `template` example.

use crate::command::{pipe, run};

#[test]
fn holes_and_strings_nest_in_a_template() {
    let filled = run("template", &[]).success();
    assert_eq!(filled, "Hello, DEAR WORLD OF LISBON! That is $5.\n");
}

#[test]
fn a_mark_is_plain_text_outside_its_mode() {
    let filled = run("template", &[r#"} " $ + ${ "} \" ( $" + name }"#]).success();
    assert_eq!(filled, "} \" $ + } \" ( $world\n");
}

#[test]
fn a_bad_template_is_an_error() {
    assert_eq!(
        pipe("template", "a ${name + + city}").error_places(),
        ["<stdin>:1:12"]
    );
    assert!(
        pipe("template", "${nobody}")
            .failure()
            .contains("no variable `nobody`")
    );
}
