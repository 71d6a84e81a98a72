//! Gives the parts of a [split](super::split) alternative the precedence of its written-out forms.
//!
//! A tail is copied for each level that the symbols before it can lend it. The originals are left
//! behind, and dropped as unreachable. In turn a copy has the highest level that is in it. Under
//! `highest`, a shift before the tail thus has the level of the highest form that it may lead to.

use indexmap::IndexMap;
use lr_automaton::{
    LevelId, NonterminalId, NonterminalKind, Precedence, PrecedenceRule, Production, ProductionId,
    Symbol,
};

use super::flatten::Flattener;
use crate::diagnostics::Reported;

impl Flattener<'_, '_> {
    pub(super) fn lend_precedence_to_tails(&mut self) -> Result<(), Reported> {
        if self.grammar.levels.is_empty() {
            return Ok(());
        }
        let originals = self.grammar.productions.len();
        let mut by_lhs = vec![Vec::new(); self.grammar.nonterminals.len()];
        for (index, production) in self.grammar.productions.iter().enumerate() {
            by_lhs[production.lhs.index()].push(index);
        }
        let highest = self.highest_levels();
        let mut copies = IndexMap::new();
        // The copies are appended, and may end in tails of their own.
        for index in 0.. {
            let Some(production) = self.grammar.productions.get(index) else {
                break;
            };
            let Some(&Symbol::Nonterminal(tail)) = production.rhs.last() else {
                continue;
            };
            if !self.is_tail(tail) || (index < originals && self.is_tail(production.lhs)) {
                continue;
            }
            let last = production.rhs.len() - 1;
            let lender = self.lender(production);
            let declared = match production.precedence {
                Precedence::Declared(level) => level,
                _ => None,
            };
            let key = (
                tail,
                lender.and_then(|symbol| self.grammar.level(symbol)),
                declared,
            );
            if !copies.contains_key(&key) {
                self.origin = production.origin;
                let copy = self.copy_tail(tail, &by_lhs[tail.index()], lender, declared)?;
                self.grammar.nonterminals[copy.index()].level = highest[tail.index()];
                copies.insert(key, copy);
            }
            self.grammar.productions[index].rhs[last] = Symbol::Nonterminal(copies[&key]);
        }
        Ok(())
    }

    fn is_tail(&self, id: NonterminalId) -> bool {
        self.grammar[id].kind == NonterminalKind::Helper
    }

    /// For each tail, the highest level of its forms. Those of a tail come before all that use it.
    fn highest_levels(&self) -> Vec<Option<LevelId>> {
        let mut highest = vec![None; self.grammar.nonterminals.len()];
        for (index, production) in self.grammar.productions.iter().enumerate() {
            if !self.is_tail(production.lhs) {
                continue;
            }
            let mut level = self.grammar.production_level(ProductionId::new(index));
            if let Some(Symbol::Nonterminal(rest)) = production.rhs.last() {
                level = level.max(highest[rest.index()]);
            }
            let own = &mut highest[production.lhs.index()];
            *own = level.max(*own);
        }
        highest
    }

    /// The symbol that decides the level of all that comes before the tail of `production`.
    fn lender(&self, production: &Production) -> Option<Symbol> {
        let earlier = match production.precedence {
            Precedence::After(symbol) => Some(symbol),
            _ => None,
        };
        let before = &production.rhs[..production.rhs.len() - 1];
        let mut symbols = earlier.into_iter().chain(before.iter().copied());
        match self.grammar.precedence_rule {
            PrecedenceRule::LastTerminal => symbols.rfind(|symbol| symbol.terminal().is_some()),
            PrecedenceRule::Highest => symbols.max_by_key(|&symbol| self.grammar.level(symbol)),
        }
    }

    /// A copy of `tail`, whose `productions` take their level as if `lender` stood before them.
    /// A level that is `declared` before them holds until the next terminal.
    fn copy_tail(
        &mut self,
        tail: NonterminalId,
        productions: &[usize],
        lender: Option<Symbol>,
        declared: Option<LevelId>,
    ) -> Result<NonterminalId, Reported> {
        let name = self.grammar[tail].name.clone();
        let ty = self.types[tail.index()].clone();
        let copy = self.add_nonterminal(name, NonterminalKind::Helper, ty);
        for &original in productions {
            let mut production = self.grammar.productions[original].clone();
            let recipe = self.recipes[original].clone();
            let fields = recipe.value.as_ref().map_or(0, |value| value.parts().len());
            self.spend(production.rhs.len() + fields)?;
            production.lhs = copy;
            production.precedence = match (production.precedence, lender) {
                (Precedence::Symbols, _)
                    if declared.is_some() && production.last_terminal().is_none() =>
                {
                    Precedence::Declared(declared)
                }
                (Precedence::Symbols, Some(lender)) => Precedence::After(lender),
                (own, _) => own,
            };
            self.grammar.productions.push(production);
            self.recipes.push(recipe);
        }
        Ok(copy)
    }
}
