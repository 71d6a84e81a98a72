//! The `calc` example.

use crate::command::run;

#[test]
fn the_arguments_are_one_expression_whose_tree_and_value_are_printed() {
    let printed = run("calc", &["-1 + 2", "*", "(3.5 - 1)"]).success();
    let tree = "Add(Neg(Num(1.0)), Mul(Num(2.0), Sub(Num(3.5), Num(1.0))))";
    assert_eq!(printed, format!("{tree}\n4\n"));
}

#[test]
fn a_mistake_is_reported_on_one_line() {
    assert_eq!(
        run("calc", &["1 + * 2"]).failure(),
        "error: line 1, column 5: expected `(`, `-` or a number, found `*`\n"
    );
}

#[test]
fn without_an_expression_the_usage_is_printed() {
    let outcome = run("calc", &[]);
    assert_eq!(outcome.code, Some(2));
    assert_eq!(outcome.err, "usage: calc EXPRESSION\n");
}
