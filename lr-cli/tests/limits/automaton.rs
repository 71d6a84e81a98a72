//! The states of the automaton, the memory that they take, and the work to explain conflicts.

use crate::{check, lr, numbered};

/// Each rule takes any opening token but its own, so a state is a subset of the rules.
fn exponential(rules: usize) -> String {
    let rule = |own| {
        let others = (0..rules).filter(|&other| other != own);
        let alternatives: String = others
            .map(|other| format!(r#"| "a{other}" A{own} "#))
            .collect();
        format!(r#"A{own}: () = "b{own}" {alternatives}; "#)
    };
    let start = format!(r#"pub S: () = "s" {}; "#, numbered(rules, "| A%0 "));
    start + &(0..rules).map(rule).collect::<String>()
}

#[test]
fn exponentially_many_states_are_refused() {
    check(&exponential(20)).is_refused("more than 100000 states");
}

#[test]
fn a_grammar_may_set_its_own_limit_on_states() {
    let grammar = |limit| format!("#![max_states({limit})] {}", exponential(5));
    check(&grammar(100)).is_refused("more than 100 states");
    check(&grammar(1_000)).is_accepted();
}

#[test]
fn states_that_are_few_but_huge_are_refused() {
    let start = numbered(5_000, "| a%0 W ");
    let choice = numbered(5_000, "| b%0 ");
    let grammar = format!("S -> s {start}\nW -> w {choice}\n");
    lr("check -", &grammar).is_refused("needs more than 500 MB");
}

#[test]
fn fixes_are_tried_promptly_where_empty_rules_let_a_parser_loop() {
    let grammar = "E -> E + E | | * E | ( E ) | E E | * E | a | b | a | c";
    lr("check -", grammar).assert(1, "the grammar is ambiguous");
}
