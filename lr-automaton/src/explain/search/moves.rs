//! The moves of a forward search.
//!
//! The parsers know only the top of their stacks. When a reduction needs more, both are given the
//! same state underneath, in every way that the table allows. The next token is not chosen until
//! it is shifted: each reduction just narrows the set that it may come from.

use super::forward::Search;
use super::place::{Place, Plan};
use super::seen::mix;
use super::tokens::Tokens;
use super::view::PRICES;
use crate::{ProductionId, StateId, Symbol, TerminalId};

/// How a search came to a place.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Start(usize),
    Underpin(StateId),
    Decide,
    Reduce(usize, ProductionId),
    Shift(TerminalId),
    Accept,
}

impl Search<'_> {
    /// Adds each place that one move leads to from `place`, which is that of node `index`.
    pub(super) fn expand(&mut self, index: usize, place: &Place) {
        let mut undecided: Option<usize> = None;
        for (side, parser) in place.parsers.iter().enumerate() {
            match parser.plan {
                Plan::Reduce(production) => {
                    return self.reduce(index, place.clone(), side, production);
                }
                Plan::Undecided
                    if undecided.is_none() || parser.lags(&place.parsers[0], self.view) =>
                {
                    undecided = Some(side);
                }
                _ => {}
            }
        }
        match undecided {
            Some(side) => self.decide(index, place, side),
            None => self.shift(index, place),
        }
    }

    fn decide(&mut self, index: usize, place: &Place, side: usize) {
        let (view, top) = (self.view, place.parsers[side].top());
        let narrowed = |tokens: &[u64], plan: Plan| {
            let ahead = place.ahead.shared(tokens)?;
            let mut parsers = place.parsers.clone();
            parsers[side].plan = plan;
            Some(Place {
                parsers,
                ahead,
                ..*place
            })
        };
        if let Some(next) = narrowed(view.takes(top), Plan::Shift) {
            self.add(index, Move::Decide, next);
        }
        for (production, tokens) in view.table.reductions(top) {
            match narrowed(tokens.0, Plan::Reduce(production)) {
                Some(next) if next.parsers[side].missing(view, production) == 0 => {
                    self.reduce(index, next, side, production);
                }
                Some(next) => self.add(index, Move::Decide, next),
                None => {}
            }
        }
    }

    fn reduce(&mut self, index: usize, mut place: Place, side: usize, id: ProductionId) {
        if place.parsers[side].missing(self.view, id) > 0 {
            return self.underpin(index, &place);
        }
        let production = &self.view.grammar[id];
        let parser = &mut place.parsers[side];
        parser
            .stack
            .truncate(parser.stack.len() - production.rhs.len());
        let Some(target) = self.view.table.goto(parser.top(), production.lhs) else {
            return;
        };
        parser.stack.push(target);
        parser.plan = Plan::Undecided;
        if production.rhs.is_empty() {
            place.spent = place.spent.saturating_add(PRICES.empty);
        }
        self.add(index, Move::Reduce(side, id), place);
    }

    /// Puts one more state under both stacks.
    fn underpin(&mut self, index: usize, place: &Place) {
        let bottom = place.parsers[0].stack[0];
        let spent = place.spent.saturating_add(self.view.cost_to_enter(bottom));
        for &below in self.view.predecessors(bottom).iter().rev() {
            let mut next = place.clone();
            next.spent = spent;
            for parser in &mut next.parsers {
                parser.stack.insert(0, below);
            }
            self.add(index, Move::Underpin(below), next);
        }
    }

    fn shift(&mut self, index: usize, place: &Place) {
        let view = self.view;
        let mut fates = Vec::new();
        let mut moves = Vec::new();
        for (symbol, _) in view.table.transitions(place.parsers[0].top()) {
            let token = match symbol {
                Symbol::Terminal(token) if place.ahead.contains(token) => token,
                _ => continue,
            };
            let targets: Vec<StateId> = place
                .parsers
                .iter()
                .filter_map(|parser| view.table.transition(parser.top(), symbol))
                .collect();
            let fate = targets
                .iter()
                .fold(u64::from(view.shortest.symbol(symbol)), |print, &target| {
                    mix(print, self.fate(target))
                });
            if !fates.contains(&fate) {
                fates.push(fate);
                moves.push((token, targets));
            }
        }
        for (token, targets) in moves.into_iter().rev() {
            let mut next = place.clone();
            for (parser, target) in next.parsers.iter_mut().zip(targets) {
                parser.stack.push(target);
                parser.plan = Plan::Undecided;
            }
            next.ahead = Tokens::all(view.grammar);
            next.is_past = true;
            let cost = view.shortest.symbol(Symbol::Terminal(token));
            next.spent = next.spent.saturating_add(cost);
            self.add(index, Move::Shift(token), next);
        }
        if place.ahead.contains(TerminalId::END) {
            let mut next = place.clone();
            next.ahead = Tokens::one(view.grammar, TerminalId::END);
            self.add(index, Move::Accept, next);
        }
    }

    /// Equal for states that can only turn one token into the same nonterminal, so that one of
    /// 400 keywords stands for them all.
    fn fate(&self, state: StateId) -> u64 {
        match self.view.table.kernel(state) {
            [item] if self.view.grammar[item.production].rhs.len() == 1 => {
                !(self.view.grammar[item.production].lhs.index() as u64)
            }
            _ => state.index() as u64,
        }
    }
}
