//! The `arena` example.

use crate::command::{pipe, run};

#[test]
fn the_tree_has_one_symbol_for_each_name() {
    let printed = run("arena", &["let x = 6 in let y = 1 in x + y * x"]).success();
    let body = r#"Binary(Variable(Symbol(0)), "+", Binary(Variable(Symbol(1)), "*", Variable(Symbol(0))))"#;
    let tree = format!("Let(Symbol(0), Number(6), Let(Symbol(1), Number(1), {body}))");
    assert_eq!(printed, format!("{tree}\n12\n"));
    assert!(run("arena", &[]).success().ends_with("\n42\n"));
}

#[test]
fn an_error_of_its_own_type_is_shown_at_its_place() {
    let message = pipe("arena", "1 + 99999999999999999999").failure();
    assert!(
        message.starts_with("error: bad number: number too large"),
        "{message}"
    );
    assert!(message.contains("<stdin>:1:5"), "{message}");
}
