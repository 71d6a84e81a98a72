//! The least cost of a text that finishes everything that a stack has begun. Precedence is
//! ignored, so it is a lower bound, and it steers the forward search.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::view::View;
use crate::collections::Queue;
use crate::shortest::{Shortest, UNREACHABLE};
use crate::{Grammar, NonterminalId, StateId, Symbol};

/// A way to leave a state: read text of `cost`, pop `depth` states, and have an `lhs`.
#[derive(Clone, Copy)]
struct Exit {
    lhs: NonterminalId,
    depth: usize,
    cost: u32,
}

type ExitsAfter = Vec<(NonterminalId, Rc<[Exit]>)>;

/// The exits of the states, worked out when first asked for.
pub(super) struct Estimates {
    /// From the top of the stack.
    at_once: Vec<OnceCell<Vec<Exit>>>,
    /// With a finished nonterminal on top of the state.
    after: Vec<RefCell<ExitsAfter>>,
    /// For each nonterminal, the least cost of what follows it in a sentence.
    tails: Vec<u32>,
}

impl Estimates {
    pub fn new(grammar: &Grammar, shortest: &Shortest, states: usize) -> Self {
        Self {
            tails: tails(grammar, shortest),
            at_once: vec![OnceCell::new(); states],
            after: vec![RefCell::default(); states],
        }
    }
}

impl View<'_> {
    /// `stack` may be just the top of a stack. What lies below it is taken to be the cheapest.
    pub(super) fn cost_to_finish(&self, stack: &[StateId]) -> u32 {
        let mut open = self.exits(stack[stack.len() - 1]).to_vec();
        let mut best = UNREACHABLE;
        while !open.is_empty() {
            let mut nearest = 0;
            for index in 1..open.len() {
                if open[index].depth < open[nearest].depth {
                    nearest = index;
                }
            }
            let exit = open.swap_remove(nearest);
            if exit.cost >= best {
                continue;
            }
            if exit.depth >= stack.len() || exit.lhs.index() < self.grammar.entries {
                best = best.min(
                    exit.cost
                        .saturating_add(self.estimates.tails[exit.lhs.index()]),
                );
                continue;
            }
            for next in &*self.exits_after(stack[stack.len() - 1 - exit.depth], exit.lhs) {
                let further = Exit {
                    lhs: next.lhs,
                    depth: exit.depth + next.depth,
                    cost: exit.cost.saturating_add(next.cost),
                };
                improve(&mut open, further);
            }
        }
        best
    }

    fn exits(&self, state: StateId) -> &[Exit] {
        self.estimates.at_once[state.index()].get_or_init(|| {
            let mut exits = Vec::new();
            for item in self.table.kernel(state) {
                let production = &self.grammar[item.production];
                let exit = Exit {
                    lhs: production.lhs,
                    depth: item.dot as usize,
                    cost: self.shortest.symbols(&production.rhs[item.dot as usize..]),
                };
                improve(&mut exits, exit);
            }
            exits
        })
    }

    fn exits_after(&self, state: StateId, finished: NonterminalId) -> Rc<[Exit]> {
        let mut known = self.estimates.after[state.index()].borrow_mut();
        for (id, exits) in known.iter() {
            if *id == finished {
                return Rc::clone(exits);
            }
        }
        let exits = Rc::from(self.climb(state, finished));
        known.push((finished, Rc::clone(&exits)));
        exits
    }

    /// Follows the productions that start in `state` up from `finished`, to its kernel items.
    fn climb(&self, state: StateId, finished: NonterminalId) -> Vec<Exit> {
        let mut exits = Vec::new();
        let mut reached = Vec::new();
        let mut work = vec![(finished, 0u32)];
        let mut next = 0;
        while let Some(&(id, cost)) = work.get(next) {
            next += 1;
            let Some(target) = self.table.goto(state, id) else {
                continue;
            };
            for exit in self.exits(target) {
                let exit = Exit {
                    lhs: exit.lhs,
                    depth: exit.depth - 1,
                    cost: cost.saturating_add(exit.cost),
                };
                if exit.depth > 0 || exit.lhs.index() < self.grammar.entries {
                    improve(&mut exits, exit);
                } else if improve(&mut reached, exit) {
                    work.push((exit.lhs, exit.cost));
                }
            }
        }
        exits
    }
}

fn tails(grammar: &Grammar, shortest: &Shortest) -> Vec<u32> {
    let mut tails = vec![UNREACHABLE; grammar.nonterminals.len()];
    let mut queue = Queue::default();
    tails[..grammar.entries].fill(0);
    for entry in 0..grammar.entries {
        queue.push(0, entry);
    }
    while let Some(lhs) = queue.pop() {
        for &production in shortest.productions_of(NonterminalId::new(lhs)) {
            let mut tail = tails[lhs];
            for &symbol in grammar[production].rhs.iter().rev() {
                match symbol {
                    Symbol::Nonterminal(id) if tail < tails[id.index()] => {
                        tails[id.index()] = tail;
                        queue.push(tail.into(), id.index());
                    }
                    _ => {}
                }
                tail = tail.saturating_add(shortest.symbol(symbol));
            }
        }
    }
    tails
}

/// Records `exit` unless the same way out is known at no greater cost. Says whether it did.
fn improve(exits: &mut Vec<Exit>, exit: Exit) -> bool {
    for known in exits.iter_mut() {
        if known.depth == exit.depth && known.lhs.index() == exit.lhs.index() {
            let better = exit.cost < known.cost;
            if better {
                known.cost = exit.cost;
            }
            return better;
        }
    }
    exits.push(exit);
    true
}
