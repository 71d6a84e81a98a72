//! `lr trace`: handles, trees, errors, and parses that would not end.

use crate::support::{
    DANGLING_ELSE, EXPRESSION, actions, assert_has, bnf, doubling_rules, words, yacc,
};

#[test]
fn the_handle_is_marked_and_the_tree_follows() {
    let text = bnf("S → a S b | ε").run("trace ab").text();
    assert_has(
        &text,
        &["│ a []", "│ [a S b] │", "\n\nS\n├─ a\n├─ S → ε\n└─ b\n"],
    );
}

#[test]
fn input_is_split_into_the_longest_names() {
    let trace = bnf("S → i if iff = == S | i")
        .run_with("trace --format json", &["i if\tiff= ==i $"])
        .json();
    assert_eq!(words(&trace["steps"][0]["input"]), "i if iff = == i $");
}

#[test]
fn a_yacc_literal_may_be_typed_with_or_without_its_quotes() {
    let file = yacc("%token NUM\n%%\nline: '-' NUM '\\n';");
    assert!(file.accepts("-NUM\n") && file.accepts("'-' NUM '\\n'") && !file.accepts("-NUM"));
    assert_eq!(file.run_with("trace", &["-NUM\n"]).status, 0);
}

#[test]
fn the_expected_tokens_are_exact_under_every_algorithm() {
    let file = bnf("S → W ; | [ W ] | for W do\nW → w | W . w");
    for algorithm in ["lr0", "slr", "lalr", "ielr", "lr1"] {
        let run = file.run_with(
            &format!("trace --format json --algorithm {algorithm}"),
            &["[ w do"],
        );
        assert_eq!(
            (run.status, words(&run.json()["expected"])),
            (1, "] .".into())
        );
        assert!(actions(&run.json()).ends_with(" error"));
    }
}

#[test]
fn a_rejection_says_what_was_found_and_what_was_expected() {
    for (input, message) in [
        (
            "id+",
            "rejected at token 3: unexpected end of input; expected one of ( id",
        ),
        (
            "id)",
            "rejected at token 2: unexpected ); expected one of + * $",
        ),
        (
            "id+€",
            "rejected at token 3: € is no token; expected one of ( id",
        ),
    ] {
        let run = bnf(EXPRESSION).run_with("trace", &[input]);
        assert_eq!((run.status, run.stdout.lines().last()), (1, Some(message)));
    }
}

#[test]
fn conflicts_are_settled_as_yacc_does_and_the_trace_says_so() {
    let run = bnf(DANGLING_ELSE).run_with("trace", &["if expr then if expr then other else other"]);
    assert_has(&run.stderr, &["1 shift/reduce conflict", "as yacc does"]);
    assert_has(
        &run.text(),
        &["s7: shift else (conflict s7/r1, settled as yacc does)"],
    );
}

#[test]
fn endless_reductions_are_reported_whether_or_not_the_stack_grows() {
    for grammar in [
        "%start S\nB → A\nS → A\nA → B | a",
        "%start S\nE → ε\nS → E S a | T a\nT → ε",
    ] {
        let run = bnf(grammar).run("trace a");
        assert_eq!(run.status, 1);
        assert_has(&run.stdout, &["would reduce for ever"]);
    }
    assert!(bnf("S → S | a").accepts("a"));
}

#[test]
fn an_exponentially_long_parse_stops_at_the_limit() {
    bnf(doubling_rules() + "N40 → ε")
        .run_with("trace", &[""])
        .assert_invalid(&["limit of 1000000 steps"]);
}

#[test]
fn a_deep_parse_from_a_file_prints_short_lines() {
    let file = bnf("S → ( S ) | x");
    file.scratch
        .write("deep.txt", "(".repeat(3000) + "x" + &")".repeat(3000));
    let text = file.run("trace --input-file deep.txt").text();
    assert_has(&text, &["(depth 3001) └─ x"]);
    assert!(text.lines().all(|line| line.chars().count() < 400));
}

#[test]
fn an_unknown_entry_point_is_refused_with_the_known_ones() {
    bnf(EXPRESSION)
        .run("trace id --start T")
        .assert_invalid(&["`T` is no entry point", "`E`"]);
}
