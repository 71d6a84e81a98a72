//! Finds a short text that brings the parser to a conflict, by running the parser in reverse.
//!
//! The shortest text for each symbol on the stack will not always do: precedence may forbid a
//! reduction before the token that happens to follow. So each step that is undone is checked
//! against the table, and the search takes the next cheapest choice where one fails.

use super::budget::Budget;
use super::seen::{Seen, mix};
use super::view::{TOKEN_COST, View};
use crate::collections::Queue;
use crate::explain::reading::Step;
use crate::shortest::UNREACHABLE;
use crate::{Action, ProductionId, StateId, Symbol, TerminalId};

/// The cost of passing an earlier conflict by an action that yacc would not take.
const DETOUR_COST: u32 = 4 * TOKEN_COST;

/// How much a search cares for the text that it finds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// The cheapest. Where the table forces a dearer one, all cheaper ones are tried first, and
    /// they can be too many.
    Best,
    /// Whichever gets it to the start soonest.
    Any,
}

/// A run of the parser from its start.
pub(super) struct Prefix {
    pub steps: Vec<Step>,
    /// The whole stack afterwards.
    pub stack: Vec<StateId>,
}

/// A stack entry. Stacks share their lower parts.
#[derive(Clone, Copy)]
struct Entry {
    state: StateId,
    below: Option<usize>,
    print: u64,
}

#[derive(Clone, Copy)]
enum Move {
    Start,
    Underpin(StateId),
    Undo(Step),
}

#[derive(Clone, Copy)]
struct Node {
    top: usize,
    ahead: TerminalId,
    /// What the text costs more than the cheapest one would.
    excess: u32,
    /// The cost of the tokens that are undone so far.
    undone: u32,
    parent: usize,
    arrival: Move,
    /// The next of its choices to try. They are made one at a time, cheapest first.
    choice: usize,
}

struct Search<'v> {
    view: &'v View<'v>,
    aim: Aim,
    entries: Vec<Entry>,
    nodes: Vec<Node>,
    queue: Queue,
    seen: Seen,
}

/// A run that ends with `left` on top of the stack and `token` next.
pub(super) fn prefix(
    view: &View,
    left: &[StateId],
    token: TerminalId,
    aim: Aim,
    budget: &mut Budget,
) -> Option<Prefix> {
    let mut search = Search {
        view,
        aim,
        entries: Vec::new(),
        nodes: Vec::new(),
        queue: Queue::default(),
        seen: Seen::new(),
    };
    let top = left
        .iter()
        .fold(None, |below, &state| Some(search.push(below, state)))?;
    search.add(Node {
        top,
        ahead: token,
        excess: 0,
        undone: 0,
        parent: 0,
        arrival: Move::Start,
        choice: 0,
    });
    while budget.spend(1) {
        let index = search.queue.pop()?;
        let entry = search.entries[search.nodes[index].top];
        match view.symbol(entry.state) {
            None => return Some(search.retrace(index, left)),
            Some(symbol) => search.advance(index, entry, symbol),
        }
    }
    None
}

impl Search<'_> {
    fn push(&mut self, below: Option<usize>, state: StateId) -> usize {
        let print = below.map_or(0, |below| self.entries[below].print);
        self.entries.push(Entry {
            state,
            below,
            print: mix(print, state.index() as u64),
        });
        self.entries.len() - 1
    }

    fn add(&mut self, node: Node) {
        let print = mix(self.entries[node.top].print, node.ahead.index() as u64);
        if self.seen.visit(print) {
            self.queue.push(self.priority(&node, 0), self.nodes.len());
            self.nodes.push(node);
        }
    }

    fn priority(&self, node: &Node, surcharge: u32) -> u64 {
        let excess = u64::from(node.excess) + u64::from(surcharge);
        match self.aim {
            Aim::Best => excess,
            Aim::Any => 2 * excess + u64::from(!node.undone),
        }
    }

    /// What the node's choice number `choice` costs more than its first, if it has so many.
    fn surcharge(&self, entry: Entry, symbol: Symbol, choice: usize) -> Option<u32> {
        let view = self.view;
        let (first, chosen) = match (entry.below, symbol) {
            (None, _) => {
                let states = view.predecessors(entry.state);
                let chosen = view.distance(*states.get(choice)?);
                (view.distance(states[0]), chosen)
            }
            (_, Symbol::Nonterminal(id)) => {
                let chosen = view.shortest.production(*view.choices(id).get(choice)?);
                (view.shortest.symbol(symbol), chosen)
            }
            (_, Symbol::Terminal(_)) => return (choice == 0).then_some(0),
        };
        (chosen != UNREACHABLE).then(|| chosen - first)
    }

    /// Makes the node's next choice, and queues it again for the one after.
    fn advance(&mut self, index: usize, entry: Entry, symbol: Symbol) {
        let node = self.nodes[index];
        let Some(surcharge) = self.surcharge(entry, symbol, node.choice) else {
            return;
        };
        if let Some(next) = self.surcharge(entry, symbol, node.choice + 1) {
            self.nodes[index].choice += 1;
            self.queue.push(self.priority(&node, next), index);
        }
        let mut child = Node {
            excess: node.excess.saturating_add(surcharge),
            parent: index,
            choice: 0,
            ..node
        };
        match (entry.below, symbol) {
            (None, _) => {
                let state = self.view.predecessors(entry.state)[node.choice];
                let below = self.push(None, state);
                child.top = self.push(Some(below), entry.state);
                child.arrival = Move::Underpin(state);
            }
            (Some(below), Symbol::Terminal(token)) => {
                child.top = below;
                child.ahead = token;
                child.undone += self.view.shortest.symbol(symbol);
                child.arrival = Move::Undo(Step::Shift(token));
            }
            (Some(below), Symbol::Nonterminal(id)) => {
                let production = self.view.choices(id)[node.choice];
                let Some((top, detour)) = self.unreduce(below, production, node.ahead) else {
                    return;
                };
                child.top = top;
                child.excess = child.excess.saturating_add(detour);
                child.arrival = Move::Undo(Step::Reduce(production));
            }
        }
        self.add(child);
    }

    /// The stack before a reduction by `production` down to `below`, if the table allows one with
    /// `ahead` next, and what it costs besides its text.
    fn unreduce(
        &mut self,
        below: usize,
        production: ProductionId,
        ahead: TerminalId,
    ) -> Option<(usize, u32)> {
        let mut top = below;
        for &symbol in &self.view.grammar[production].rhs {
            let state = self
                .view
                .table
                .transition(self.entries[top].state, symbol)?;
            top = self.push(Some(top), state);
        }
        let state = self.entries[top].state;
        let action = Action::Reduce(production);
        if self.view.table.action(state, ahead)? == action {
            return Some((top, 0));
        }
        let is_possible = self.view.table.actions(state, ahead).contains(&action);
        let detour = match self.aim {
            Aim::Best => DETOUR_COST,
            Aim::Any => 0,
        };
        is_possible.then_some((top, detour))
    }

    fn retrace(&self, mut index: usize, left: &[StateId]) -> Prefix {
        let mut steps = Vec::new();
        let mut stack = Vec::new();
        loop {
            match self.nodes[index].arrival {
                Move::Start => break,
                Move::Underpin(state) => stack.push(state),
                Move::Undo(step) => steps.push(step),
            }
            index = self.nodes[index].parent;
        }
        stack.extend(left);
        Prefix { steps, stack }
    }
}
