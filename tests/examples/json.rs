//! The `json` example.

use lr_oracles::corpus;

use crate::command::{file, finish, pipe, run, start};

#[test]
fn a_file_or_standard_input_is_summarised() {
    let text = r#"{"a": [1, -2.5e3, "é\u00e9", true, false, null], "b": {}}"#;
    let summary = "valid JSON: objects 2, arrays 1, strings 1, numbers 2, booleans 2, nulls 1\n";
    assert_eq!(finish(start("json", &[]), text).success(), summary);
    assert_eq!(run("json", &[&file("a.json", text)]).success(), summary);
    assert_eq!(pipe("json", format!("\u{feff}{text}")).success(), summary);
}

#[test]
fn every_error_in_a_file_is_reported() {
    let text = "{\n  \"a\" 1,\n  \"b\": [1, 2, 3 4],\n  \"c\": true\n";
    let places = pipe("json", text).error_places();
    assert_eq!(places[..2], ["<stdin>:2:7", "<stdin>:3:17"]);
    assert_eq!(places.len(), 3);
}

#[test]
fn near_misses_are_rejected() {
    for text in [
        "",
        "[1,]",
        "01",
        "1.",
        "+1",
        "'a'",
        "\"\t\"",
        r#""\x41""#,
        "{1:2}",
        "1 2",
    ] {
        assert!(
            pipe("json", text).failure().starts_with("error: "),
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_json_test_suite_gets_its_verdicts() {
    let (mut accepted, mut rejected) = (0, 0);
    for entry in corpus("json-test-suite").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        match (&name[..2], run("json", &[path.to_str().unwrap()]).code) {
            ("y_", Some(0)) => accepted += 1,
            ("n_", Some(1)) => rejected += 1,
            ("i_", Some(0 | 1)) => {}
            (_, code) => panic!("{name} exits with {code:?}"),
        }
    }
    assert_eq!((accepted, rejected), (95, 188));
}
