//! IELR acts as canonical LR(1) does, at about the size of LALR.

use lr_automaton::Algorithm::{Ielr, Lalr, Lr1};
use lr_oracles::{Outcome, Shape, acts_as, grammar, run_table};

use crate::textbook::{EXPRESSION, LR1_ONLY};
use crate::{conflicts, for_random_grammars, inputs, parse, table};

#[test]
fn every_cell_is_decided_as_under_canonical_lr1() {
    for shape in Shape::ALL {
        let mut lalr_differs = 0;
        let larger = Shape {
            rules: 8,
            alternatives: 4,
            ..shape
        };
        for_random_grammars(&[shape, larger], 250, |grammar, source, _| {
            let [lalr, ielr, lr1] = [Lalr, Ielr, Lr1].map(|algorithm| table(grammar, algorithm));
            assert!(acts_as(grammar, &ielr, &lr1), "{source}");
            assert!(
                !ielr.conflicts().is_empty() || lr1.conflicts().is_empty(),
                "a conflict is hidden: {source}"
            );
            lalr_differs += usize::from(!acts_as(grammar, &lalr, &lr1));
        });
        assert!(
            lalr_differs >= 30,
            "only {lalr_differs} grammars needed a split under {shape:?}"
        );
    }
}

#[test]
fn sentences_reduce_alike_and_mutants_fail_at_the_same_token() {
    for_random_grammars(&Shape::ALL, 200, |grammar, source, rng| {
        let [ielr, lr1] = [Ielr, Lr1].map(|algorithm| table(grammar, algorithm));
        for input in inputs(grammar, rng) {
            let [ours, theirs] = [&ielr, &lr1].map(|table| run_table(grammar, table, 0, &input));
            match (ours.outcome, theirs.outcome) {
                // A merged state may reduce on the bad token before it finds the error.
                (Outcome::Rejected(at) | Outcome::Looped(at), Outcome::Rejected(expected)) => {
                    assert_eq!(at, expected, "{source} on {input:?}");
                    assert!(
                        ours.reductions.starts_with(&theirs.reductions),
                        "{source} on {input:?}"
                    );
                }
                _ => assert_eq!(ours, theirs, "{source} on {input:?}"),
            }
        }
    });
}

#[test]
fn an_lalr_grammar_keeps_its_lalr_states() {
    assert_eq!(table(&grammar(EXPRESSION), Ielr).state_count(), 12);
    for_random_grammars(&[Shape::PLAIN], 300, |grammar, source, _| {
        let lalr = table(grammar, Lalr);
        if lalr.conflicts().is_empty() {
            assert_eq!(
                table(grammar, Ielr).state_count(),
                lalr.state_count(),
                "{source}"
            );
        }
    });
}

#[test]
fn only_the_state_with_the_mysterious_conflict_is_split() {
    let table = table(&grammar(LR1_ONLY), Ielr);
    assert_eq!((table.state_count(), conflicts(&table)), (14, (0, 0)));
}

#[test]
fn a_conflict_that_merging_makes_through_the_start_symbols_follow_is_removed() {
    let grammar =
        grammar("S = L end | R end; L = l P | l Q mark; R = r Q | r P mark; P = k; Q = k");
    assert_eq!(conflicts(&table(&grammar, Lalr)), (0, 2));
    let table = table(&grammar, Ielr);
    assert_eq!(conflicts(&table), (0, 0));
    for input in ["l k end", "l k mark end", "r k end", "r k mark end"] {
        assert_eq!(parse(&grammar, &table, input).outcome, Outcome::Accepted);
    }
}

#[test]
fn precedence_settles_only_the_contexts_that_have_the_conflict() {
    let grammar = grammar("left a; S = a A a | b A b; A = a | a a");
    let outcome = |algorithm| parse(&grammar, &table(&grammar, algorithm), "b a a b").outcome;
    assert_eq!(
        [Lalr, Ielr, Lr1].map(outcome),
        [Outcome::Rejected(2), Outcome::Accepted, Outcome::Accepted]
    );
}

#[test]
fn entry_points_that_need_different_decisions_get_their_own_states() {
    let grammar = grammar("pub X = A | B x; pub Y = B | A x; A = c; B = c");
    let [lalr, ielr, lr1] = [Lalr, Ielr, Lr1].map(|algorithm| table(&grammar, algorithm));
    assert_eq!((conflicts(&lalr), conflicts(&ielr)), ((0, 2), (0, 0)));
    assert!(acts_as(&grammar, &ielr, &lr1));
}
