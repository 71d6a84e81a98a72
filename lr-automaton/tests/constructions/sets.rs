//! Nullable, FIRST and FOLLOW, and what nonterminals derive.

use lr_automaton::{NonterminalId, Sets};
use lr_oracles::grammar;

use crate::names;

#[test]
fn first_and_follow_are_the_textbooks() {
    let grammar = grammar("E = T X; X = + T X | ε; T = F Y; Y = * F Y | ε; F = ( E ) | id");
    let sets = Sets::new(&grammar);
    let row = |index| {
        let id = NonterminalId::new(index);
        let [first, follow] =
            [sets.first(id), sets.follow(id)].map(|set| names(&grammar, set.iter()));
        format!(
            "{}: {}, {first}, {follow}",
            grammar[id].name,
            sets.nullable(id)
        )
    };
    let expected = [
        "E': false, ( id, $",
        "E: false, ( id, $ )",
        "X: true, +, $ )",
        "T: false, ( id, $ + )",
        "Y: true, *, $ + )",
        "F: false, ( id, $ + * )",
    ];
    assert_eq!([0, 1, 2, 3, 4, 5].map(row), expected);
}

#[test]
fn useless_rules_are_told_from_useful_ones() {
    let grammar = grammar("S = a | Endless; Endless = Endless a; Unused = S");
    assert_eq!(grammar.productive(), [true, true, false, true]);
    assert_eq!(grammar.reachable(), [true, true, true, false]);
}

#[test]
fn a_production_is_cyclic_if_its_rule_can_derive_just_itself_through_it() {
    let cyclic = |source| {
        grammar(source)
            .cyclic_productions()
            .iter()
            .map(|id| id.index())
            .collect::<Vec<_>>()
    };
    assert_eq!(cyclic("S = S | a"), [1]);
    assert_eq!(cyclic("S = S S | a"), []);
    assert_eq!(cyclic("S = S S | ε"), [1]);
    assert_eq!(cyclic("S = E A E | a; A = a S | S; E = ε"), [1, 4]);
}
