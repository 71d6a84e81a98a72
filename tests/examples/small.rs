//! The `template`, `external_lexer` and `arena` examples.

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

#[test]
fn indentation_decides_which_block_a_line_is_in() {
    let source = "if a:\r\n\r\n  if b: # c\r\n      x = 1\r\nelse:\r\n\ty = 2";
    let inner = r#"If { condition: Name("b"), then: [Assign { name: "x", value: Number(1) }], otherwise: None }"#;
    let otherwise = r#"Some([Assign { name: "y", value: Number(2) }])"#;
    assert_eq!(
        pipe("external_lexer", source).success(),
        format!("If {{ condition: Name(\"a\"), then: [{inner}], otherwise: {otherwise} }}\n")
    );
    assert_eq!(run("external_lexer", &[]).success().lines().count(), 2);
}

#[test]
fn bad_indentation_and_bad_tokens_are_located() {
    for (source, place) in [
        ("if a:\n    x = 1\n  y = 2\n", "<stdin>:3:1"),
        ("if a:\nx = 1\n", "<stdin>:2:1"),
        ("x = 1 ? + 2\n", "<stdin>:1:7"),
    ] {
        assert_eq!(pipe("external_lexer", source).error_places()[0], place);
    }
}

#[test]
fn the_arena_tree_has_one_symbol_for_each_name() {
    let printed = run("arena", &["let x = 6 in let y = 1 in x + y * x"]).success();
    let body = r#"Binary(Variable(Symbol(0)), "+", Binary(Variable(Symbol(1)), "*", Variable(Symbol(0))))"#;
    let tree = format!("Let(Symbol(0), Number(6), Let(Symbol(1), Number(1), {body}))");
    assert_eq!(printed, format!("{tree}\n12\n"));
    assert!(run("arena", &[]).success().ends_with("\n42\n"));
}

#[test]
fn the_arena_example_shows_its_own_errors() {
    let message = pipe("arena", "1 + 99999999999999999999").failure();
    assert!(
        message.starts_with("error: bad number: number too large"),
        "{message}"
    );
    assert!(message.contains("<stdin>:1:5"), "{message}");
}
