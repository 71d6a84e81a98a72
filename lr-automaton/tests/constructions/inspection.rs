//! What reports ask of a table.

use lr_automaton::Algorithm::{Lalr, Lr1, Slr};
use lr_automaton::{Grammar, Item, StateId};
use lr_oracles::grammar;

use crate::textbook::{ASSIGNMENT, EXPRESSION, PAIRS};
use crate::{names, table};

fn show(grammar: &Grammar, item: Item) -> String {
    let production = &grammar[item.production];
    let mut words: Vec<&str> = production
        .rhs
        .iter()
        .map(|&symbol| grammar.name(symbol))
        .collect();
    words.insert(item.dot as usize, "•");
    format!("{} → {}", grammar[production.lhs].name, words.concat())
}

#[test]
fn items_come_in_the_order_of_discovery_with_their_lookaheads() {
    let grammar = grammar(ASSIGNMENT);
    let table = table(&grammar, Lalr);
    let start = StateId::new(0);
    let lookaheads = table.lookaheads(&grammar).unwrap();
    let items = table.items(start).into_iter().zip(lookaheads.of(start));
    let items = items
        .map(|(item, set)| format!("{}, {}", show(&grammar, item), names(&grammar, set.iter())));
    let expected = [
        "S' → •S, $",
        "S → •L=R, $",
        "S → •R, $",
        "L → •*R, $ =",
        "L → •id, $ =",
        "R → •L, $",
    ];
    assert_eq!(items.collect::<Vec<_>>(), expected);
}

#[test]
fn slr_items_have_no_lookaheads() {
    let grammar = grammar(ASSIGNMENT);
    assert!(table(&grammar, Slr).lookaheads(&grammar).is_none());
}

#[test]
fn each_state_has_a_shortest_viable_prefix() {
    let grammar = grammar(EXPRESSION);
    let table = table(&grammar, Slr);
    let prefixes = table.prefixes(&grammar);
    let prefix = |state| {
        prefixes
            .of(state)
            .iter()
            .map(|&symbol| grammar.name(symbol))
            .collect::<String>()
    };
    let expected = [
        "", "E", "T", "F", "(", "id", "E+", "T*", "(E", "E+T", "T*F", "(E)",
    ];
    assert_eq!(table.states().map(prefix).collect::<Vec<_>>(), expected);
}

#[test]
fn each_lalr_state_knows_the_canonical_states_that_it_merges() {
    let grammar = grammar(PAIRS);
    let merged = table(&grammar, Lalr).states_with_same_items(&table(&grammar, Lr1));
    let numbers = merged
        .iter()
        .map(|states| states.iter().map(|state| state.index()).collect::<Vec<_>>());
    let expected: [&[usize]; 7] = [&[0], &[1], &[2], &[3, 6], &[4, 7], &[5], &[8, 9]];
    assert_eq!(numbers.collect::<Vec<_>>(), expected);
}
