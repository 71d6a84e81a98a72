//! The `external_lexer` example.

use crate::command::{pipe, run};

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
fn a_byte_order_mark_is_no_indentation() {
    let tree = |source| pipe("external_lexer", source).success();
    assert_eq!(tree("\u{feff}x = 1"), tree("x = 1"));
}
