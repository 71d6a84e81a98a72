//! Numbers all items of a grammar, so that moving the dot on is adding one.

use crate::collections::{Jagged, NONE, filled};
use crate::derivations::productions_by_lhs;
use crate::{Grammar, Item, NonterminalId, ProductionId, Symbol, TerminalId};

pub(super) struct Items {
    /// Each item, by its number.
    pub all: Box<[Item]>,
    /// The key of the symbol after each item's dot, or `NONE` for a complete item.
    pub next_key: Box<[u32]>,
    /// The symbol of each key: the terminals, and then the nonterminals.
    pub symbols: Box<[Symbol]>,
    /// For each nonterminal, the items that have the dot at the start of one of its productions.
    pub initial: Jagged<u32>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Self {
        let terminals = grammar.terminals.len();
        let (mut all, mut next_key) = (Vec::new(), Vec::new());
        let mut first_item = filled(0, grammar.productions.len());
        for (index, production) in grammar.productions.iter().enumerate() {
            first_item[index] = all.len() as u32;
            for dot in 0..=production.rhs.len() as u32 {
                all.push(Item {
                    production: ProductionId::new(index),
                    dot,
                });
            }
            for &symbol in &production.rhs {
                next_key.push(match symbol {
                    Symbol::Terminal(id) => id.index(),
                    Symbol::Nonterminal(id) => terminals + id.index(),
                } as u32);
            }
            next_key.push(NONE);
        }

        let productions = productions_by_lhs(grammar);
        let mut initial = Jagged::new();
        let mut symbols = Vec::new();
        for terminal in 0..terminals {
            symbols.push(Symbol::Terminal(TerminalId::new(terminal)));
        }
        for nonterminal in 0..grammar.nonterminals.len() {
            symbols.push(Symbol::Nonterminal(NonterminalId::new(nonterminal)));
            for &production in productions.row(nonterminal) {
                initial.push(first_item[production as usize]);
            }
            initial.end_row();
        }
        Self {
            all: all.into(),
            next_key: next_key.into(),
            symbols: symbols.into(),
            initial,
        }
    }
}
