//! The figures, classes, tables and traces that an independent implementation gives for the grammars
//! in `textbook/`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::{File, actions, assert_has, bnf, list, words};

fn text(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/textbook");
    std::fs::read_to_string(format!("{folder}/{name}.bnf")).unwrap()
}

fn case(name: &str) -> File {
    bnf(text(name))
}

/// The token of each cell in conflict.
fn conflicts(name: &str, algorithm: &str) -> String {
    let check = case(name)
        .run(&format!("check --format json --algorithm {algorithm}"))
        .json();
    let cells = list(&check["conflicts"])
        .iter()
        .flat_map(|conflict| list(&conflict["cells"]));
    words(&cells.map(|cell| cell["token"].clone()).collect())
}

#[test]
fn each_grammar_has_its_class_and_its_states() {
    for (name, class, lalr, lr1) in [
        ("lr0_left_recursion", "LR(0)", 7, 7),
        ("lr0_pairs", "LR(0)", 7, 10),
        ("slr_empty", "SLR(1)", 4, 4),
        ("handles", "LR(0)", 10, 10),
        ("expression", "SLR(1)", 12, 22),
        ("declaration", "LR(0)", 10, 10),
        ("lalr_assignment", "LALR(1)", 10, 14),
        ("lr1_only", "LR(1)", 13, 14),
        ("dangling_else", "not LR(1)", 9, 16),
        ("ambiguous_expression", "not LR(1)", 10, 18),
        ("call_or_index", "not LR(1)", 21, 27),
    ] {
        let file = case(name);
        assert_eq!(
            file.run("classify").text().lines().next(),
            Some(class),
            "{name}"
        );
        let states =
            ["lr0", "slr", "lalr", "lr1"].map(|to| file.counts(&format!("--algorithm {to}"))[0]);
        assert_eq!(states, [lalr, lalr, lalr, lr1], "{name}");
    }
}

#[test]
fn each_construction_has_its_conflicts() {
    for (name, algorithm, counts, tokens) in [
        ("slr_empty", "lr0", [4, 2, 0], "a a"),
        ("lalr_assignment", "slr", [10, 1, 0], "="),
        ("lr1_only", "lalr", [13, 0, 2], "d e"),
        ("lr1_only", "ielr", [14, 0, 0], ""),
        ("dangling_else", "lalr", [9, 1, 0], "else"),
        ("ambiguous_expression", "lalr", [10, 4, 0], "+ * + *"),
        ("call_or_index", "lalr", [21, 0, 2], ") ,"),
    ] {
        assert_eq!(
            case(name).counts(&format!("--algorithm {algorithm}")),
            counts,
            "{name}"
        );
        assert_eq!(conflicts(name, algorithm), tokens, "{name}");
    }
}

#[test]
fn only_the_ambiguous_grammar_is_called_so() {
    let ambiguous =
        |name| case(name).run("check --format json").json()["conflicts"][0]["ambiguous"].clone();
    assert_eq!(
        [ambiguous("dangling_else"), ambiguous("call_or_index")],
        [true, false]
    );
}

#[test]
fn precedence_settles_the_ambiguous_expression_but_does_not_change_its_class() {
    let file = bnf(format!(
        "%left +\n%left *\n{}",
        text("ambiguous_expression")
    ));
    assert_eq!(file.counts("--algorithm lalr"), [10, 0, 0]);
    assert!(file.run("classify").text().starts_with("not LR(1)\n"));
}

#[test]
fn classify_shows_the_conflict_that_rules_out_each_weaker_class() {
    let text = case("lalr_assignment").run("classify").text();
    assert_has(
        &text,
        &[
            "not LR(0): shift/reduce conflict on = in state 2, after L",
            "not SLR(1)",
            "S → L • = R",
            "R → L •",
        ],
    );
    assert!(!text.contains("not LALR(1)"));
}

#[test]
fn handles_are_reduced_in_the_order_of_a_reversed_rightmost_derivation() {
    let reductions = |name, input| {
        let text = case(name).run_with("trace", &[input]).text();
        let rules = text
            .lines()
            .filter_map(|line| Some(line.split_once(": reduce ")?.1.replace(' ', "")));
        rules.collect::<Vec<_>>()
    };
    assert_eq!(
        reductions("lr0_left_recursion", "caad"),
        ["A→a", "A→Aa", "S→cAd"]
    );
    assert_eq!(
        reductions("handles", "abbcde"),
        ["A→b", "A→Abc", "B→d", "S→aABe"]
    );
}

#[test]
fn the_declaration_grammar_has_fifteen_items_of_four_kinds() {
    let report = case("declaration").report();
    let items = list(&report["states"])
        .iter()
        .flat_map(|state| list(&state["items"]));
    let distinct: BTreeSet<_> = items
        .map(|item| {
            (
                item["kind"].as_str(),
                item["rule"].as_u64(),
                item["dot"].as_u64(),
            )
        })
        .collect();
    let count = |kind| distinct.iter().filter(|item| item.0 == Some(kind)).count();
    assert_eq!(
        ["shift", "pending", "reduce", "accept"].map(count),
        [6, 4, 4, 1]
    );
}

#[test]
fn the_slr_table_of_the_expression_grammar_has_the_textbook_numbers() {
    let expected = [
        "s5 .  .  s4 .   .   1 2 3",
        ".  s6 .  .  .   acc . . .",
        ".  r2 s7 .  r2  r2  . . .",
        ".  r4 r4 .  r4  r4  . . .",
        "s5 .  .  s4 .   .   8 2 3",
        ".  r6 r6 .  r6  r6  . . .",
        "s5 .  .  s4 .   .   . 9 3",
        "s5 .  .  s4 .   .   . . 10",
        ".  s6 .  .  s11 .   . . .",
        ".  r1 s7 .  r1  r1  . . .",
        ".  r3 r3 .  r3  r3  . . .",
        ".  r5 r5 .  r5  r5  . . .",
    ];
    let report = case("expression")
        .run("report --algorithm slr --format json")
        .json();
    let row = |state: &Value| {
        let actions =
            ["id", "+", "*", "(", ")", "$"].map(|name| state["action"].get(name).map(words));
        let gotos = ["E", "T", "F"].map(|name| state["goto"].get(name).map(Value::to_string));
        actions
            .into_iter()
            .chain(gotos)
            .map(|cell| cell.unwrap_or(".".into()))
            .collect()
    };
    let rows: Vec<Vec<String>> = list(&report["states"]).iter().map(row).collect();
    assert_eq!(
        rows,
        expected.map(|row| row.split_whitespace().collect::<Vec<_>>())
    );
    assert_eq!(words(&report["follow"]["T"]), "+ * ) $");
}

#[test]
fn the_trace_of_the_expression_grammar_has_the_textbook_steps() {
    let trace = case("expression")
        .run("trace id*id+id --algorithm slr --format json")
        .json();
    assert_eq!(
        actions(&trace),
        "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 acc"
    );
    let step = json!({"states": [0, 2, 7, 10], "symbols": ["T", "*", "F"], "input": ["+", "id", "$"], "action": "r3"});
    assert_eq!(trace["steps"][6], step);
}

#[test]
fn lookaheads_are_filled_only_by_the_algorithms_that_have_them() {
    let lookahead = |algorithm| {
        let report = case("lr0_pairs")
            .run(&format!("report --format json --algorithm {algorithm}"))
            .json();
        words(&report["states"][4]["items"][0]["lookahead"])
    };
    assert_eq!(
        ["lr0", "slr", "lalr", "ielr", "lr1"].map(lookahead),
        ["", "", "a b $", "a b $", "a b"]
    );
}

#[test]
fn lalr_names_the_canonical_states_that_it_merges() {
    let file = case("lr0_pairs");
    let report = file
        .run("report --algorithm lalr --merged --format json")
        .json();
    let merged: Value = list(&report["states"])
        .iter()
        .map(|state| state["merged"].clone())
        .collect();
    assert_eq!(merged, json!([[0], [1], [2], [3, 6], [4, 7], [5], [8, 9]]));
    assert_has(
        &file.run("report --algorithm lalr").text(),
        &["merges the canonical LR(1) states 3, 6"],
    );
    file.run("report --merged")
        .assert_invalid(&["--algorithm lalr"]);
}
