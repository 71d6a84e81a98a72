//! The numbers that textbooks print.

use lr_automaton::Algorithm::{self, Ielr, Lalr, Lr0, Lr1, Slr};
use lr_automaton::{Action, NonterminalId, StateId};
use lr_oracles::{Outcome, grammar, run_table, terminals};

use crate::{conflicts, names, parse, table};

pub const EXPRESSION: &str = "E = E + T | T; T = T * F | F; F = ( E ) | id";
pub const ASSIGNMENT: &str = "S = L = R | R; L = * R | id; R = L";
pub const PAIRS: &str = "S = B B; B = a B | b";
pub const LR1_ONLY: &str = "S = a A d | b B d | a B e | b A e; A = c; B = c";
pub const DANGLING_ELSE: &str = "stmt = if expr then stmt | if expr then stmt else stmt | other";
const LEFT_RECURSION: &str = "S = c A d; A = a | A a";
const EMPTY: &str = "A = a A | ε";
const HANDLES: &str = "S = a A B e; A = A b c | b; B = d";
const DECLARATION: &str = "S = v I : T; I = I , i | i; T = r";
const AMBIGUOUS: &str = "E = E + E | E * E | ( E ) | id";
const CALL_OR_INDEX: &str = "
    stmt = id ( parameters ) | expr := expr
    parameters = parameters , parameter | parameter
    parameter = id
    expr = id ( exprs ) | id
    exprs = exprs , expr | expr";

/// An action as textbooks print it.
fn short(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(production) => format!("r{}", production.index()),
        Action::Accept => "acc".into(),
    }
}

#[test]
fn classes_and_state_counts_are_the_textbooks() {
    let cases = [
        (LEFT_RECURSION, Some(Lr0), 7, 7),
        (PAIRS, Some(Lr0), 7, 10),
        (EMPTY, Some(Slr), 4, 4),
        (HANDLES, Some(Lr0), 10, 10),
        (EXPRESSION, Some(Slr), 12, 22),
        (DECLARATION, Some(Lr0), 10, 10),
        (ASSIGNMENT, Some(Lalr), 10, 14),
        (LR1_ONLY, Some(Ielr), 13, 14),
        (DANGLING_ELSE, None, 9, 16),
        (AMBIGUOUS, None, 10, 18),
        (CALL_OR_INDEX, None, 21, 27),
    ];
    for (source, class, lalr_states, lr1_states) in cases {
        let tables = Algorithm::ALL.map(|algorithm| table(&grammar(source), algorithm));
        let weakest = tables.iter().find(|table| table.conflicts().is_empty());
        assert_eq!(weakest.map(|table| table.algorithm()), class, "{source}");
        let [lr0, slr, lalr, _, lr1] = tables.map(|table| table.state_count());
        assert_eq!(
            [lr0, slr, lalr, lr1],
            [lalr_states, lalr_states, lalr_states, lr1_states],
            "{source}"
        );
    }
}

#[test]
fn conflicts_are_the_textbooks() {
    let cases = [
        (EMPTY, Lr0, (2, 0), "a a"),
        (ASSIGNMENT, Slr, (1, 0), "="),
        (LR1_ONLY, Lalr, (0, 2), "d e"),
        (DANGLING_ELSE, Lalr, (1, 0), "else"),
        (AMBIGUOUS, Lalr, (4, 0), "+ * + *"),
        (&format!("left +; left *; {AMBIGUOUS}"), Lalr, (0, 0), ""),
        (CALL_OR_INDEX, Lalr, (0, 2), ") ,"),
    ];
    for (source, algorithm, counts, tokens) in cases {
        let grammar = grammar(source);
        let table = table(&grammar, algorithm);
        assert_eq!(conflicts(&table), counts, "{source}");
        assert_eq!(
            names(&grammar, table.conflicts().iter().map(|cell| cell.terminal)),
            tokens
        );
    }
}

#[test]
fn the_slr_table_of_expressions_has_the_textbooks_numbers() {
    let expected = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . acc . . .",
        ". r2 s7 . r2 r2 . . .",
        ". r4 r4 . r4 r4 . . .",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6 . . .",
        "s5 . . s4 . . . 9 3",
        "s5 . . s4 . . . . 10",
        ". s6 . . s11 . . . .",
        ". r1 s7 . r1 r1 . . .",
        ". r3 r3 . r3 r3 . . .",
        ". r5 r5 . r5 r5 . . .",
    ];
    let grammar = grammar(EXPRESSION);
    let table = table(&grammar, Slr);
    let row = |state: StateId| {
        let mut cells = Vec::new();
        for terminal in terminals(&grammar, "id + * ( ) $") {
            cells.push(table.action(state, terminal).map_or(".".into(), short));
        }
        for nonterminal in (1..4).map(NonterminalId::new) {
            let target = table.goto(state, nonterminal);
            cells.push(target.map_or(".".into(), |to| to.index().to_string()));
        }
        cells.join(" ")
    };
    assert_eq!(table.states().map(row).collect::<Vec<_>>(), expected);
}

#[test]
fn the_canonical_table_of_pairs_has_the_textbooks_numbers() {
    let grammar = grammar(PAIRS);
    let table = table(&grammar, Lr1);
    let targets = |state| {
        table
            .transitions(state)
            .map(|(_, to)| to.index())
            .collect::<Vec<_>>()
    };
    let expected: [&[usize]; 10] = [
        &[1, 2, 3, 4],
        &[],
        &[5, 6, 7],
        &[8, 3, 4],
        &[],
        &[],
        &[9, 6, 7],
        &[],
        &[],
        &[],
    ];
    assert_eq!(table.states().map(targets).collect::<Vec<_>>(), expected);
}

#[test]
fn sentences_reduce_in_the_textbooks_order() {
    let cases: [(_, _, &[usize]); 3] = [
        (LEFT_RECURSION, "c a a d", &[2, 3, 1]),
        (HANDLES, "a b b c d e", &[3, 2, 4, 1]),
        (EXPRESSION, "id * id + id", &[6, 4, 6, 3, 2, 6, 4, 1]),
    ];
    for (source, input, expected) in cases {
        let grammar = grammar(source);
        for algorithm in Algorithm::ALL {
            let run = parse(&grammar, &table(&grammar, algorithm), input);
            assert_eq!(run.outcome, Outcome::Accepted);
            let order: Vec<_> = run.reductions.iter().map(|(_, id)| id.index()).collect();
            assert_eq!(order, expected);
        }
    }
}

#[test]
fn lookaheads_pass_through_chains_of_empty_rules() {
    let grammar =
        grammar("D = H fn | H async fn; H = T V; T = ε | TS; TS = tag | TS tag; V = ε | open");
    for algorithm in [Slr, Lalr, Ielr, Lr1] {
        let table = table(&grammar, algorithm);
        assert_eq!(conflicts(&table), (0, 0));
        for input in ["fn", "async fn", "tag tag async fn", "open fn"] {
            assert_eq!(parse(&grammar, &table, input).outcome, Outcome::Accepted);
        }
    }
}

#[test]
fn entry_points_share_states_and_accept_their_own_languages() {
    let grammar = grammar("pub List = List , Item | Item; pub Item = x | ( List )");
    for algorithm in Algorithm::ALL {
        let table = table(&grammar, algorithm);
        let outcome =
            |entry, input| run_table(&grammar, &table, entry, &terminals(&grammar, input)).outcome;
        assert_eq!(outcome(0, "x , x"), Outcome::Accepted);
        assert_eq!(outcome(1, "x , x"), Outcome::Rejected(1));
        assert_eq!(outcome(1, "( x , x )"), Outcome::Accepted);
    }
    assert_eq!(table(&grammar, Lalr).state_count(), 11);
}
