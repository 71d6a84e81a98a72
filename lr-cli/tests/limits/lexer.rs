//! Patterns and modes.

use crate::{Outcome, check, nested, numbered};

fn token(pattern: &str) -> Outcome {
    check(&format!(r#"token T = r"{pattern}"; pub S = T;"#))
}

#[test]
fn a_pattern_with_exponentially_many_states_is_refused() {
    token("(a|b)*a(a|b){30}").is_refused("limit of 50000 states");
}

#[test]
fn a_pattern_with_few_but_large_states_is_refused() {
    token("(a?){9000}b").is_refused("limit of 30000000 steps");
}

#[test]
fn counted_repetitions_that_multiply_are_refused() {
    token("((a{1000}){1000}){1000}").is_refused("limit of 100000 characters and operators");
}

#[test]
fn patterns_nest_up_to_a_limit() {
    token(&nested(250, "(", "a", ")")).is_accepted();
    token(&nested(10_000, "(", "a", ")")).is_refused("nested parentheses/brackets (250)");
}

#[test]
fn too_many_different_characters_are_refused() {
    let characters: String = ('\u{4e00}'..).take(10_001).collect();
    token(&characters).is_refused("limit of 10000 different sets of characters");
}

#[test]
fn modes_are_limited() {
    let tokens = |count| numbered(count, r#"#[mode(m%0)] token T%0 = "t"; "#);
    let grammar = |count| format!(r#"#![allow(unused)] {} pub S = "s";"#, tokens(count));
    check(&grammar(999)).is_accepted();
    check(&grammar(1_000)).is_refused("at most 1000 modes");
}
