//! What the nonterminals of a grammar can derive. Front ends reject or drop rules by these facts.

use crate::collections::{Jagged, Pairs, digraph, filled};
use crate::{Grammar, ProductionId, Symbol};

impl Grammar {
    /// For each nonterminal, whether it derives some text.
    pub fn productive(&self) -> Vec<bool> {
        derives_text(self, true)
    }

    /// For each nonterminal, whether some entry point leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let productions = productions_by_lhs(self);
        let mut reachable = vec![false; self.nonterminals.len()];
        reachable[..self.entries].fill(true);
        let mut pending: Vec<usize> = (0..self.entries).collect();
        while let Some(lhs) = pending.pop() {
            for &production in productions.row(lhs) {
                for &symbol in &self.productions[production as usize].rhs {
                    let Symbol::Nonterminal(used) = symbol else {
                        continue;
                    };
                    if !std::mem::replace(&mut reachable[used.index()], true) {
                        pending.push(used.index());
                    }
                }
            }
        }
        reachable
    }

    /// The productions through which a nonterminal derives just itself, in ascending order.
    pub fn cyclic_productions(&self) -> Vec<ProductionId> {
        let nullable = nullable(self);
        let mut derives = Pairs::default();
        for production in &self.productions {
            for alone in derivable_alone(&production.rhs, &nullable) {
                derives.add(production.lhs.index(), alone);
            }
        }
        let component_of = digraph::component_numbers(&derives.into_rows(nullable.len()));
        let mut cyclic = Vec::new();
        for (index, production) in self.productions.iter().enumerate() {
            let own = component_of[production.lhs.index()];
            let alone = derivable_alone(&production.rhs, &nullable);
            if alone.iter().any(|&other| component_of[other] == own) {
                cyclic.push(ProductionId::new(index));
            }
        }
        cyclic
    }
}

/// For each nonterminal, whether it derives the empty text.
pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    derives_text(grammar, false)
}

/// The productions of each nonterminal, in ascending order.
pub(crate) fn productions_by_lhs(grammar: &Grammar) -> Jagged<u32> {
    let mut pairs = Pairs::default();
    for (index, production) in grammar.productions.iter().enumerate() {
        pairs.add(production.lhs.index(), index);
    }
    pairs.into_rows(grammar.nonterminals.len())
}

/// For each nonterminal, whether it derives a text; without `terminals`, the empty one.
fn derives_text(grammar: &Grammar, terminals: bool) -> Vec<bool> {
    let mut unproven = filled(0usize, grammar.productions.len());
    let mut uses = Pairs::default();
    let mut proven = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Terminal(_) if terminals => continue,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(used) => uses.add(used.index(), index),
            }
            unproven[index] += 1;
        }
        if unproven[index] == 0 {
            proven.push(index);
        }
    }
    let uses = uses.into_rows(grammar.nonterminals.len());
    let mut derives = vec![false; grammar.nonterminals.len()];
    while let Some(production) = proven.pop() {
        let lhs = grammar.productions[production].lhs.index();
        if std::mem::replace(&mut derives[lhs], true) {
            continue;
        }
        for &user in uses.row(lhs) {
            unproven[user as usize] -= 1;
            if unproven[user as usize] == 0 {
                proven.push(user as usize);
            }
        }
    }
    derives
}

/// The nonterminals of `rhs` that remain when all its other symbols derive the empty text.
fn derivable_alone(rhs: &[Symbol], nullable: &[bool]) -> Vec<usize> {
    let mut optional = Vec::new();
    let mut required = None;
    for &symbol in rhs {
        match symbol {
            Symbol::Nonterminal(id) if nullable[id.index()] => optional.push(id.index()),
            Symbol::Nonterminal(id) if required.is_none() => required = Some(id.index()),
            _ => return Vec::new(),
        }
    }
    required.map_or(optional, |only| vec![only])
}
