//! How conflicts are counted.

use std::collections::{BTreeMap, BTreeSet};

use lr_automaton::Algorithm::{self, Ielr, Lalr, Lr0, Lr1};
use lr_automaton::{Action, Grammar};
use lr_oracles::{Shape, grammar};

use crate::textbook::DANGLING_ELSE;
use crate::{conflicts, for_random_grammars, table};

fn declared(grammar: &Grammar, algorithm: Algorithm) -> (usize, usize) {
    let counts = table(grammar, algorithm).declared_counts(grammar);
    (counts.shift_reduce, counts.reduce_reduce)
}

#[test]
fn a_cell_counts_one_shift_and_each_reduction_after_its_first() {
    let grammar = grammar("S = A x | B x | C x | n x; A = n; B = n; C = n");
    assert_eq!(conflicts(&table(&grammar, Lalr)), (1, 2));
}

#[test]
fn accepting_competes_as_a_shift_does() {
    let table = table(&grammar("S = A b | a; A = S"), Lr0);
    assert_eq!(conflicts(&table), (1, 0));
    assert_eq!(table.conflicts()[0].actions[0], Action::Accept);
}

#[test]
fn canonical_lr1_declares_every_copy_of_a_conflict() {
    let grammar = grammar(&format!("S = stmt | ( stmt ); {DANGLING_ELSE}"));
    assert_eq!(
        [Lalr, Ielr, Lr1].map(|algorithm| declared(&grammar, algorithm)),
        [(1, 0), (1, 0), (2, 0)]
    );
}

#[test]
fn under_ielr_states_with_the_same_items_count_once() {
    let grammar =
        grammar("S = a A d | b B d | a B e | b A e | a C | b C; A = c; B = c; C = A x | c x");
    assert_eq!(conflicts(&table(&grammar, Ielr)), (2, 0));
    assert_eq!(declared(&grammar, Ielr), (1, 0));
}

#[test]
fn what_ielr_declares_follows_from_the_canonical_table_and_so_from_no_choice_of_splits() {
    for_random_grammars(&[Shape::PLAIN], 400, |grammar, source, _| {
        let canonical = table(grammar, Lr1);
        let mut shifts = BTreeSet::new();
        let mut reductions = BTreeMap::<_, BTreeSet<_>>::new();
        for conflict in canonical.conflicts() {
            let cell = (canonical.kernel(conflict.state), conflict.terminal);
            shifts.extend(conflict.has_shift().then_some(cell));
            reductions
                .entry(cell)
                .or_default()
                .extend(conflict.reductions());
        }
        let expected = (
            shifts.len(),
            reductions.values().map(|set| set.len() - 1).sum(),
        );
        assert_eq!(declared(grammar, Ielr), expected, "{source}");
    });
}

#[test]
fn with_ebnf_each_token_and_set_of_alternatives_counts_once() {
    // `E = E "+" "!"? E | n`, written out.
    let mut grammar = grammar("E = E + E | E + ! E | n");
    grammar.productions[2].origin = grammar.productions[1].origin;
    assert_eq!(declared(&grammar, Lalr), (2, 0));
    grammar.uses_ebnf = true;
    assert_eq!(
        Algorithm::ALL.map(|algorithm| declared(&grammar, algorithm)),
        [(1, 0); 5]
    );
}
