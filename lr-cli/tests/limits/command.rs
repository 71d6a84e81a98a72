//! The limits that only `lr` has.

use crate::{lr, numbered, on_macro};

/// A grammar whose only sentence is `2^levels` times `leaf`.
fn doubling(levels: usize, leaf: &str) -> String {
    numbered(levels, "A%0 -> A%1 A%1\n") + &format!("A{levels} -> {leaf}\n")
}

#[test]
fn a_file_that_is_too_large_is_refused() {
    lr("check -", &" ".repeat((16 << 20) + 1)).is_refused("larger than the limit of 16 MiB");
}

#[test]
fn a_trace_that_is_too_long_is_refused() {
    lr("trace - ''", &doubling(40, "ε")).is_refused("1000000 steps");
}

#[test]
fn a_sentence_that_is_too_long_is_not_sampled() {
    lr("sample -", &doubling(80, "a")).is_refused("1000000 tokens");
}

#[test]
fn an_action_that_nests_too_deeply_is_not_formatted() {
    let grammar = format!(r#"pub S: i8 = "a" {{ {}1 }};"#, "- ".repeat(20_000));
    on_macro("expand", &grammar).is_refused("10000");
}
