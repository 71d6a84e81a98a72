//! A table as the searches need it: with its transitions reversed, and with what each costs.

use std::cell::OnceCell;

use super::estimate::Estimates;
use crate::collections::{Queue, bits};
use crate::shortest::{Prices, Shortest, UNREACHABLE};
use crate::sorted::order;
use crate::{Grammar, NonterminalId, ProductionId, StateId, Symbol, Table, TerminalId};

/// What one token adds to the cost of an example.
pub(super) const TOKEN_COST: u32 = 8;

/// An empty production costs a little, so that no search can go on for ever at one cost.
pub(super) const PRICES: Prices = Prices {
    token: TOKEN_COST,
    error: 30 * TOKEN_COST,
    empty: 1,
};

/// A grammar and its table, indexed for searching.
pub(crate) struct View<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub(super) shortest: Shortest,
    pub(super) estimates: Estimates,
    /// The cost of the cheapest text that leads to each state.
    distances: Vec<u32>,
    /// For each state, those with a transition to it, nearest to a start first.
    predecessors: Vec<Vec<StateId>>,
    takes: Vec<OnceCell<Box<[u64]>>>,
    /// For each nonterminal, its productions, cheapest first.
    choices: Vec<OnceCell<Vec<ProductionId>>>,
    heights: Vec<u32>,
}

impl<'a> View<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let states = table.state_count();
        let shortest = Shortest::new(grammar, PRICES);
        let mut view = Self {
            grammar,
            table,
            heights: heights(grammar, &shortest),
            estimates: Estimates::new(grammar, &shortest, states),
            shortest,
            distances: vec![UNREACHABLE; states],
            predecessors: vec![Vec::new(); states],
            takes: vec![OnceCell::new(); states],
            choices: vec![OnceCell::new(); grammar.nonterminals.len()],
        };
        view.measure_distances();
        view
    }

    /// Dijkstra's algorithm. All transitions into a state are on one symbol, so the first to
    /// reach it is the cheapest.
    fn measure_distances(&mut self) {
        let mut queue = Queue::default();
        let enqueue = |queue: &mut Queue, state: usize, distance: u32| {
            queue.push(u64::from(distance) << 32 | state as u64, state);
        };
        for entry in 0..self.grammar.entries {
            self.distances[entry] = 0;
            enqueue(&mut queue, entry, 0);
        }
        while let Some(index) = queue.pop() {
            let state = StateId::new(index);
            for (symbol, target) in self.table.transitions(state) {
                let distance = self.distances[index].saturating_add(self.shortest.symbol(symbol));
                if distance == UNREACHABLE {
                    continue;
                }
                self.predecessors[target.index()].push(state);
                if self.distances[target.index()] == UNREACHABLE {
                    self.distances[target.index()] = distance;
                    enqueue(&mut queue, target.index(), distance);
                }
            }
        }
    }

    /// The symbol by which the parser enters `state`, unless it starts there.
    pub(super) fn symbol(&self, state: StateId) -> Option<Symbol> {
        self.table.accessing_symbol(self.grammar, state)
    }

    pub(super) fn cost_to_enter(&self, state: StateId) -> u32 {
        self.symbol(state)
            .map_or(0, |symbol| self.shortest.symbol(symbol))
    }

    pub(super) fn distance(&self, state: StateId) -> u32 {
        self.distances[state.index()]
    }

    /// The least cost of a text that leaves `top` on top of the stack.
    pub(super) fn cost_of_stack(&self, top: &[StateId]) -> u32 {
        top[1..].iter().fold(self.distance(top[0]), |sum, &state| {
            sum.saturating_add(self.cost_to_enter(state))
        })
    }

    pub(super) fn predecessors(&self, state: StateId) -> &[StateId] {
        &self.predecessors[state.index()]
    }

    pub(super) fn choices(&self, id: NonterminalId) -> &[ProductionId] {
        self.choices[id.index()].get_or_init(|| {
            let productions = self.shortest.productions_of(id);
            let cost = |index: usize| self.shortest.production(productions[index]);
            let order = order(productions.len(), &|a, b| cost(a).cmp(&cost(b)));
            order.into_iter().map(|index| productions[index]).collect()
        })
    }

    /// Greater for a state whose symbol is built from that of another, recursion aside.
    pub(super) fn height(&self, state: StateId) -> u32 {
        match self.symbol(state) {
            Some(Symbol::Nonterminal(id)) => self.heights[id.index()],
            _ => 0,
        }
    }

    /// About how many reductions can follow one token.
    pub(super) fn greatest_height(&self) -> usize {
        self.heights
            .iter()
            .fold(0, |most, &height| most.max(height as usize))
    }

    /// The tokens that `state` shifts, and the end of the input if it accepts.
    pub(super) fn takes(&self, state: StateId) -> &[u64] {
        self.takes[state.index()].get_or_init(|| {
            let mut tokens = bits::empty(self.grammar.terminals.len());
            if self.table.accepts(state) {
                bits::insert(&mut tokens, TerminalId::END.index());
            }
            for (symbol, _) in self.table.transitions(state) {
                if let Symbol::Terminal(token) = symbol {
                    bits::insert(&mut tokens, token.index());
                }
            }
            tokens
        })
    }
}

/// For each nonterminal, one more than the greatest height of those that its productions start
/// with, recursion aside.
fn heights(grammar: &Grammar, shortest: &Shortest) -> Vec<u32> {
    let count = grammar.nonterminals.len();
    let mut heights = vec![0; count];
    let mut entered = vec![false; count];
    let mut work: Vec<(usize, bool)> = (0..count).rev().map(|id| (id, false)).collect();
    while let Some((id, leaving)) = work.pop() {
        let productions = shortest.productions_of(NonterminalId::new(id)).iter();
        let firsts = productions.filter_map(|&it| match grammar[it].rhs.first() {
            Some(Symbol::Nonterminal(first)) => Some(first.index()),
            _ => None,
        });
        if leaving {
            heights[id] = 1 + firsts.map(|first| heights[first]).max().unwrap_or(0);
        } else if !std::mem::replace(&mut entered[id], true) {
            work.push((id, true));
            work.extend(firsts.map(|first| (first, false)));
        }
    }
    heights
}
