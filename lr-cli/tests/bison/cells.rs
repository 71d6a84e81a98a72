//! Compares a table with Bison's, cell for cell, up to the numbering of states.

use std::collections::HashMap;

use lr_automaton::{Action, Grammar, NonterminalId, StateId, Symbol, Table, TerminalId};
use lr_oracles::all_terminals;

use crate::report::{Report, State};

/// Walks both automata in step, and so finds the one numbering under which they could be equal.
pub fn assert_same_table(grammar: &Grammar, table: &Table, bison: &Report, what: &str) {
    assert_eq!(table.counts(), bison.counts, "{what}");
    // Bison shifts the end into one more state, where we accept.
    assert_eq!(table.state_count() + 1, bison.states.len(), "{what}");
    let symbols = symbols_by_name(grammar);
    let mut partners = vec![None; bison.states.len()];
    let mut pending = vec![(StateId::new(0), 0)];
    while let Some((ours, theirs)) = pending.pop() {
        let place = format!("Bison's state {theirs} of {what}");
        if let Some(partner) = partners[theirs].replace(ours) {
            assert_eq!(partner, ours, "{place}");
            continue;
        }
        let state = &bison.states[theirs];
        let mut transitions = 0;
        for (name, target) in state.transitions.iter().filter(|(name, _)| name != "$end") {
            let our_target = table.transition(ours, symbols[name.as_str()]);
            let our_target = our_target.unwrap_or_else(|| panic!("{name} in {place}"));
            pending.push((our_target, *target));
            transitions += 1;
        }
        assert_eq!(table.transitions(ours).count(), transitions, "{place}");
        assert_eq!(
            other_cells(table, ours),
            bisons_other_cells(state, &symbols),
            "{place}"
        );
    }
    assert_eq!(
        partners.iter().flatten().count(),
        table.state_count(),
        "{what}"
    );
}

fn symbols_by_name(grammar: &Grammar) -> HashMap<&str, Symbol> {
    let nonterminals =
        (0..grammar.nonterminals.len()).map(|index| Symbol::Nonterminal(NonterminalId::new(index)));
    let symbols = all_terminals(grammar)
        .map(Symbol::Terminal)
        .chain(nonterminals);
    let end = ("$end", Symbol::Terminal(TerminalId::END));
    symbols
        .map(|symbol| (grammar.name(symbol), symbol))
        .chain([end])
        .collect()
}

/// What a row holds besides its transitions, in a fixed order.
#[derive(Debug, PartialEq)]
struct OtherCells {
    accepts: bool,
    reductions: Vec<(usize, Symbol)>,
    errors: Vec<Symbol>,
}

fn other_cells(table: &Table, state: StateId) -> OtherCells {
    let mut reductions = Vec::new();
    for (production, terminals) in table.reductions(state) {
        for terminal in terminals.iter() {
            reductions.push((production.index(), Symbol::Terminal(terminal)));
        }
    }
    OtherCells {
        accepts: table.action(state, TerminalId::END) == Some(Action::Accept),
        reductions,
        errors: table
            .nonassoc_errors(state)
            .iter()
            .copied()
            .map(Symbol::Terminal)
            .collect(),
    }
}

fn bisons_other_cells(state: &State, symbols: &HashMap<&str, Symbol>) -> OtherCells {
    let mut errors: Vec<Symbol> = state
        .errors
        .iter()
        .map(|name| symbols[name.as_str()])
        .collect();
    errors.sort();
    let mut reductions: Vec<_> = state
        .reductions
        .iter()
        .map(|(name, rule)| (*rule, symbols[name.as_str()]))
        .collect();
    // Bison lists, as disabled, the reductions that an error overrides.
    reductions.retain(|(_, symbol)| !errors.contains(symbol));
    reductions.sort();
    OtherCells {
        accepts: state.transitions.iter().any(|(name, _)| name == "$end"),
        reductions,
        errors,
    }
}
