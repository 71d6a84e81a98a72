//! A best-first search that runs one or two parsers from a conflict onwards, on the same text.
//!
//! The parsers know only the top of their stacks. When a reduction needs more, both are given the
//! same state underneath, in every way that the table allows. The next token is not chosen until
//! it is shifted: each reduction just narrows the set that it may come from.

use super::frontier::{Budget, Seen, mix};
use super::place::{Parser, Place, Plan};
use super::tokens::Tokens;
use super::view::{PRICES, View};
use crate::collections::Queue;
use crate::explain::reading::Step;
use crate::shortest::UNREACHABLE;
use crate::{Action, Conflict, ProductionId, StateId, Symbol, TerminalId};

/// What a place costs more for each time that the parsers were already in its pair of states.
/// Without this, the search would try every expression in every context before it looked at
/// anything a few tokens further on.
const REVISIT_COST: u32 = 2;

/// Copying this many stack entries counts as one more step.
const ENTRIES_PER_STEP: usize = 128;

/// Where a search starts: a cell, and one action for each parser.
#[derive(Clone)]
pub(super) struct Seed {
    pub state: StateId,
    pub token: TerminalId,
    pub actions: Vec<Action>,
}

impl Seed {
    pub fn at(cell: &Conflict, actions: &[Action]) -> Self {
        Self {
            state: cell.state,
            token: cell.terminal,
            actions: actions.to_vec(),
        }
    }
}

/// Where a search ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The two stacks are equal.
    Meet,
    /// The same, but of all ways to take the conflict's token in one pair of states, only the
    /// cheapest is followed. This gets much further in a large grammar, and can miss in a small one.
    MeetFarOff,
    /// Every parser has taken the conflict's token.
    Shift,
    /// The parser has accepted.
    Accept,
}

/// A way from a seed to the goal.
pub(super) struct Outcome {
    pub seed: Seed,
    /// What must be on top of the stack at the conflict.
    pub left: Vec<StateId>,
    /// What each parser did.
    pub steps: Vec<Vec<Step>>,
    /// What each parser has in place of `left`.
    pub stacks: Vec<Vec<StateId>>,
    /// The tokens that may come next.
    pub ahead: Tokens,
}

#[derive(Clone, Copy)]
enum Move {
    Start(usize),
    Underpin(StateId),
    Decide,
    Reduce(usize, ProductionId),
    Shift(TerminalId),
    Accept,
}

struct Node {
    /// Taken when the node is expanded.
    place: Option<Place>,
    parent: usize,
    arrival: Move,
    /// The least cost of a sentence through the place, and how much of it is still to come.
    total: u32,
    rest: u32,
    /// A fingerprint of the states on top, and how often it had been seen when this was queued.
    tops: u64,
    visits: u32,
}

pub(super) struct Search<'v> {
    view: &'v View<'v>,
    seeds: Vec<Seed>,
    goal: Goal,
    nodes: Vec<Node>,
    queue: Queue,
    places: Seen,
    tops: Seen,
    /// Work done and not yet paid for.
    owed: usize,
}

impl<'v> Search<'v> {
    pub fn new(view: &'v View<'v>, seeds: Vec<Seed>, goal: Goal) -> Self {
        let mut search = Self {
            view,
            seeds: Vec::new(),
            goal,
            nodes: Vec::new(),
            queue: Queue::default(),
            places: Seen::new(),
            tops: Seen::new(),
            owed: 0,
        };
        for (index, seed) in seeds.iter().enumerate().rev() {
            let ahead = Tokens::one(view.grammar, seed.token);
            let parser = |action: &Action| Parser {
                stack: vec![seed.state],
                plan: match *action {
                    Action::Reduce(production) => Plan::Reduce(production),
                    Action::Shift(_) | Action::Accept => Plan::Shift,
                },
            };
            let place = Place {
                parsers: seed.actions.iter().map(parser).collect(),
                ahead,
                spent: 0,
                is_past: false,
            };
            search.add(0, Move::Start(index), place);
        }
        search.seeds = seeds;
        search
    }

    /// A search for the rest of a sentence, from a whole stack.
    pub fn resume(view: &'v View<'v>, stack: Vec<StateId>, ahead: Tokens) -> Self {
        let mut search = Self::new(view, Vec::new(), Goal::Accept);
        let plan = Plan::Undecided;
        let parser = Parser { stack, plan };
        search.seeds.push(Seed {
            state: parser.top(),
            token: TerminalId::END,
            actions: Vec::new(),
        });
        let place = Place {
            parsers: vec![parser],
            ahead,
            spent: 0,
            is_past: false,
        };
        search.add(0, Move::Start(0), place);
        search
    }

    /// The next way to the goal, or `None` if there is no more or the budget is spent.
    pub fn next(&mut self, budget: &mut Budget) -> Option<Outcome> {
        while budget.spend(std::mem::take(&mut self.owed)) {
            let index = self.queue.pop()?;
            let node = &mut self.nodes[index];
            let visits = self.tops.count(node.tops);
            if visits > 2 * node.visits {
                node.visits = visits;
                self.enqueue(index);
                continue;
            }
            let (arrival, tops) = (node.arrival, node.tops);
            let place = node.place.take()?;
            let arrived = match (self.goal, arrival) {
                (_, Move::Accept) | (Goal::Shift, Move::Shift(_)) => true,
                (Goal::Meet | Goal::MeetFarOff, _) => place.have_met(),
                _ => false,
            };
            self.tops.visit(tops);
            // Parsers that have met go on, since precedence may allow no sentence around them yet.
            let is_end = arrived && (self.goal == Goal::Shift || matches!(arrival, Move::Accept));
            if !is_end {
                self.expand(index, &place);
            }
            if arrived {
                return Some(self.outcome(index, place));
            }
        }
        None
    }

    fn expand(&mut self, index: usize, place: &Place) {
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
            let targets: Vec<StateId> = (place.parsers.iter())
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

    fn add(&mut self, parent: usize, arrival: Move, place: Place) {
        let bottom = place.parsers[0].stack[0];
        let is_narrow = !place.is_past && matches!(self.goal, Goal::Shift | Goal::MeetFarOff);
        let (tops, print) = place.fingerprints(self.view, is_narrow);
        // Accepting changes no stack, but is a place of its own.
        let print = mix(print, u64::from(matches!(arrival, Move::Accept)));
        self.owed += 1 + place.parsers[0].stack.len() / ENTRIES_PER_STEP;
        if !self.places.visit(print) {
            return;
        }
        let mut rest = 0;
        for parser in &place.parsers {
            rest = rest.max(self.view.cost_to_finish(&parser.stack));
        }
        let total = (self.view.distance(bottom))
            .saturating_add(place.spent)
            .saturating_add(rest);
        if total == UNREACHABLE {
            return;
        }
        self.nodes.push(Node {
            place: Some(place),
            parent,
            arrival,
            total,
            rest,
            tops,
            visits: self.tops.count(tops),
        });
        self.enqueue(self.nodes.len() - 1);
    }

    fn enqueue(&mut self, index: usize) {
        let node = &self.nodes[index];
        // With a whole stack the estimate is exact but for precedence. Where that forces a longer
        // ending, the search presses on and does not try all other endings of that length.
        let penalty = match self.goal {
            Goal::Accept => node.rest,
            _ => node.visits * REVISIT_COST,
        };
        let priority = u64::from(node.total.saturating_add(penalty)) << 32 | u64::from(node.rest);
        self.queue.push(priority, index);
    }

    fn outcome(&self, mut index: usize, place: Place) -> Outcome {
        let mut left = Vec::new();
        let mut steps = vec![Vec::new(); place.parsers.len()];
        let seed = loop {
            match self.nodes[index].arrival {
                Move::Start(seed) => break self.seeds[seed].clone(),
                Move::Underpin(state) => left.push(state),
                Move::Reduce(side, id) => steps[side].push(Step::Reduce(id)),
                Move::Shift(id) => steps.iter_mut().for_each(|all| all.push(Step::Shift(id))),
                Move::Decide | Move::Accept => {}
            }
            index = self.nodes[index].parent;
        };
        left.push(seed.state);
        steps.iter_mut().for_each(|all| all.reverse());
        Outcome {
            seed,
            left,
            steps,
            stacks: place.parsers.into_iter().map(|one| one.stack).collect(),
            ahead: place.ahead,
        }
    }
}
