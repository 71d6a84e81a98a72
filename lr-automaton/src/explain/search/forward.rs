//! A best-first search that runs one or two parsers from a conflict onwards, on the same text.
//!
//! This is its order and its bookkeeping; [`moves`](super::moves) has the steps that it takes.

use super::budget::Budget;
use super::goal::{Goal, Outcome, Seed};
use super::moves::Move;
use super::place::{Parser, Place, Plan};
use super::seen::{Seen, mix};
use super::tokens::Tokens;
use super::view::View;
use crate::collections::Queue;
use crate::explain::reading::Step;
use crate::shortest::UNREACHABLE;
use crate::{Action, StateId, TerminalId};

/// What a place costs more for each time that the parsers were already in its pair of states.
/// Without this, the search would try every expression in every context before it looked at
/// anything a few tokens further on.
const REVISIT_COST: u32 = 2;

/// Copying this many stack entries counts as one more step.
const ENTRIES_PER_STEP: usize = 128;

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
    pub view: &'v View<'v>,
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

    /// Queues `place`, unless it has been seen or leads to no sentence.
    pub fn add(&mut self, parent: usize, arrival: Move, place: Place) {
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
        let total = self
            .view
            .distance(bottom)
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
