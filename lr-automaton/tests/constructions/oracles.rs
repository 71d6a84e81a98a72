//! Random grammars, against a naive canonical LR(1) and an Earley recogniser.

use std::collections::{BTreeMap, BTreeSet};

use lr_automaton::{Algorithm, Grammar, Item, StateId, Table, TerminalId};
use lr_oracles::{Canonical, Earley, Outcome, Shape, all_terminals, run_table, without_targets};

use crate::{for_random_grammars, inputs, table};

/// The pairs of states that one viable prefix leads to, in `table` and in `naive`.
fn matching_states(table: &Table, naive: &Canonical) -> BTreeSet<(StateId, StateId)> {
    let mut pairs = BTreeSet::new();
    let mut pending = vec![(StateId::new(0), StateId::new(0))];
    while let Some((ours, theirs)) = pending.pop() {
        if pairs.insert((ours, theirs)) {
            for (symbol, target) in table.transitions(ours) {
                pending.push((target, naive.transition(theirs, symbol).unwrap()));
            }
        }
    }
    pairs
}

fn items_with_lookaheads(grammar: &Grammar, table: &Table) -> Vec<BTreeSet<(Item, TerminalId)>> {
    let lookaheads = table.lookaheads(grammar).unwrap();
    let of_state = |state| {
        let items = table.items(state).into_iter().zip(lookaheads.of(state));
        items
            .flat_map(|(item, set)| set.iter().map(move |terminal| (item, terminal)))
            .collect()
    };
    table.states().map(of_state).collect()
}

#[test]
fn canonical_tables_equal_the_naive_construction() {
    for_random_grammars(&Shape::ALL, 150, |grammar, source, _| {
        let table = table(grammar, Algorithm::Lr1);
        let naive = Canonical::new(grammar);
        let pairs = matching_states(&table, &naive);
        let distinct: BTreeSet<StateId> = pairs.iter().map(|pair| pair.1).collect();
        assert_eq!(
            [pairs.len(), distinct.len()],
            [table.state_count(); 2],
            "{source}"
        );
        let items = items_with_lookaheads(grammar, &table);
        for (ours, theirs) in pairs {
            assert_eq!(&items[ours.index()], naive.items(theirs), "{source}");
            for terminal in all_terminals(grammar) {
                let actions = table.actions(ours, terminal);
                assert_eq!(table.action(ours, terminal), actions.first().copied());
                assert_eq!(
                    without_targets(actions),
                    without_targets(naive.actions(theirs, terminal)),
                    "{source}"
                );
            }
        }
    });
}

#[test]
fn lalr_and_ielr_lookaheads_are_those_of_the_canonical_states_that_they_merge() {
    for_random_grammars(&[Shape::PLAIN], 200, |grammar, source, _| {
        let naive = Canonical::new(grammar);
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let table = table(grammar, algorithm);
            let mut merged = BTreeMap::<StateId, BTreeSet<_>>::new();
            for (ours, theirs) in matching_states(&table, &naive) {
                merged.entry(ours).or_default().extend(naive.items(theirs));
            }
            assert_eq!(
                items_with_lookaheads(grammar, &table),
                Vec::from_iter(merged.into_values()),
                "{source}"
            );
        }
    });
}

#[test]
fn a_conflict_free_parser_accepts_what_earley_accepts_and_stops_where_it_stops() {
    let mut conflict_free = [0; 5];
    for_random_grammars(&[Shape::PLAIN], 500, |grammar, source, rng| {
        let tables = Algorithm::ALL.map(|algorithm| table(grammar, algorithm));
        let is_free = tables.each_ref().map(|table| table.conflicts().is_empty());
        assert!(
            is_free.is_sorted(),
            "a stronger algorithm has more conflicts: {source}"
        );
        let [.., under_ielr, under_lr1] = is_free;
        assert_eq!(
            under_ielr, under_lr1,
            "IELR has the power of LR(1): {source}"
        );
        if !under_lr1 {
            return;
        }
        let earley = Earley::new(grammar, 0);
        for input in inputs(grammar, rng) {
            let expected = earley
                .first_error(&input)
                .map_or(Outcome::Accepted, Outcome::Rejected);
            assert!(!earley.has_two_trees(&input), "{source}");
            for table in tables.iter().filter(|table| table.conflicts().is_empty()) {
                assert_eq!(
                    run_table(grammar, table, 0, &input).outcome,
                    expected,
                    "{source} on {input:?}"
                );
            }
        }
        for (count, is_free) in conflict_free.iter_mut().zip(is_free) {
            *count += usize::from(is_free);
        }
    });
    let [under_lr0, .., under_lr1] = conflict_free;
    assert!(
        under_lr0 >= 50 && under_lr1 >= 150,
        "too few cases: {conflict_free:?}"
    );
}
