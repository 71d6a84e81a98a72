//! Canonical LR(1) as the textbook states it: sets of items with one lookahead each, and closure to
//! a fixed point. Precedence is applied to a cell when it is asked for.

use std::collections::{BTreeMap, BTreeSet};

use lr_automaton::{
    Action, Associativity, Grammar, Item, LevelId, Precedence, PrecedenceRule, ProductionId,
    StateId, Symbol, TerminalId,
};

use crate::{Run, run};

type ItemSet = BTreeSet<(Item, TerminalId)>;

/// The canonical automaton of a grammar, with the states that precedence cuts off.
pub struct Canonical<'a> {
    grammar: &'a Grammar,
    states: Vec<ItemSet>,
    transitions: BTreeMap<(StateId, Symbol), StateId>,
}

impl<'a> Canonical<'a> {
    /// Builds it. State `i` starts entry point `i`; other numbers mean nothing.
    pub fn new(grammar: &'a Grammar) -> Self {
        let first = first_sets(grammar);
        let start = |entry| ItemSet::from([(first_item(entry), TerminalId::END)]);
        let mut kernels: Vec<ItemSet> = (0..grammar.entries).map(start).collect();
        let mut numbers = BTreeMap::new();
        let mut states = Vec::new();
        let mut transitions = BTreeMap::new();
        while let Some(kernel) = kernels.get(states.len()) {
            let items = closure(grammar, &first, kernel);
            for (symbol, kernel) in successors(grammar, &items) {
                let target = *numbers.entry(kernel.clone()).or_insert_with(|| {
                    kernels.push(kernel);
                    StateId::new(kernels.len() - 1)
                });
                transitions.insert((StateId::new(states.len()), symbol), target);
            }
            states.push(items);
        }
        Self {
            grammar,
            states,
            transitions,
        }
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The items of a state, once with each of their lookaheads.
    pub fn items(&self, state: StateId) -> &BTreeSet<(Item, TerminalId)> {
        &self.states[state.index()]
    }

    /// Where a state goes on a symbol, before precedence.
    pub fn transition(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.transitions.get(&(state, symbol)).copied()
    }

    /// The actions that precedence leaves in a cell, with the one that yacc takes first.
    pub fn actions(&self, state: StateId, terminal: TerminalId) -> Vec<Action> {
        let mut shift = self
            .transition(state, Symbol::Terminal(terminal))
            .map(Action::Shift);
        let mut reductions = Vec::new();
        let mut shifting = Vec::new();
        for &(item, lookahead) in self.items(state) {
            match rest(self.grammar, item).first() {
                Some(&next) if next == Symbol::Terminal(terminal) => shifting.push(item.production),
                None if lookahead == terminal && item.production.index() < self.grammar.entries => {
                    shift = Some(Action::Accept);
                }
                None if lookahead == terminal => reductions.push(item.production),
                _ => {}
            }
        }
        let highest = |productions: &[ProductionId]| {
            productions.iter().filter_map(|&id| self.level(id)).max()
        };
        let is_bison = self.grammar.precedence_rule == PrecedenceRule::LastTerminal;
        let shift_level = if is_bison {
            self.grammar[terminal].level
        } else {
            highest(&shifting)
        };
        if !is_bison {
            let top = highest(&reductions);
            reductions.retain(|&id| self.level(id).is_none() || self.level(id) == top);
        }
        let may_fail = is_bison || reductions.iter().all(|&id| self.level(id).is_some());
        let mut kept = Vec::new();
        for id in reductions {
            let levels = shift.and(self.level(id).zip(shift_level));
            match levels.map(|levels| self.bias(levels)) {
                Some(Associativity::Right) => continue,
                Some(Associativity::Left) => shift = None,
                Some(Associativity::Nonassoc) if may_fail => return Vec::new(),
                _ => {}
            }
            kept.push(Action::Reduce(id));
        }
        shift.into_iter().chain(kept).collect()
    }

    /// Parses `input` as yacc would.
    pub fn run(&self, entry: usize, input: &[TerminalId]) -> Run {
        let action = |state, terminal| self.actions(state, terminal).first().copied();
        let goto = |state, id| self.transition(state, Symbol::Nonterminal(id));
        run(self.grammar, entry, input, &action, &goto)
    }

    /// The associativity whose effect a reduction and a shift of these levels have.
    fn bias(&self, (reduction, shift): (LevelId, LevelId)) -> Associativity {
        match reduction.cmp(&shift) {
            std::cmp::Ordering::Greater => Associativity::Left,
            std::cmp::Ordering::Less => Associativity::Right,
            std::cmp::Ordering::Equal => self.grammar[shift].associativity,
        }
    }

    fn level(&self, id: ProductionId) -> Option<LevelId> {
        let mut symbols = self.grammar[id].rhs.clone();
        match self.grammar[id].precedence {
            Precedence::Declared(level) => return level,
            Precedence::After(symbol) => symbols.insert(0, symbol),
            Precedence::Symbols => {}
        }
        let level = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(id) => self.grammar[id].level,
            Symbol::Nonterminal(id) => self.grammar[id].level,
        };
        match self.grammar.precedence_rule {
            PrecedenceRule::LastTerminal => {
                let is_terminal = |symbol: &&Symbol| matches!(symbol, Symbol::Terminal(_));
                level(symbols.iter().rfind(is_terminal)?)
            }
            PrecedenceRule::Highest => symbols.iter().filter_map(level).max(),
        }
    }
}

/// The item at the start of production number `index`.
fn first_item(index: usize) -> Item {
    Item {
        production: ProductionId::new(index),
        dot: 0,
    }
}

/// The kernel that each symbol leads to.
fn successors(grammar: &Grammar, items: &ItemSet) -> BTreeMap<Symbol, ItemSet> {
    let mut kernels = BTreeMap::<Symbol, ItemSet>::new();
    for &(item, lookahead) in items {
        if let Some(&symbol) = rest(grammar, item).first() {
            let moved = Item {
                dot: item.dot + 1,
                ..item
            };
            kernels
                .entry(symbol)
                .or_default()
                .insert((moved, lookahead));
        }
    }
    kernels
}

fn rest(grammar: &Grammar, item: Item) -> &[Symbol] {
    &grammar[item.production].rhs[item.dot as usize..]
}

/// A FIRST set, in which `None` stands for the empty text.
type First = BTreeSet<Option<TerminalId>>;

fn first_sets(grammar: &Grammar) -> Vec<First> {
    let mut first = vec![First::new(); grammar.nonterminals.len()];
    loop {
        let before = first.clone();
        for production in &grammar.productions {
            first[production.lhs.index()].extend(first_of(&before, &production.rhs));
        }
        if first == before {
            return first;
        }
    }
}

fn first_of(first: &[First], symbols: &[Symbol]) -> First {
    let mut set = First::from([None]);
    for &symbol in symbols {
        if !set.remove(&None) {
            break;
        }
        match symbol {
            Symbol::Terminal(id) => set.extend([Some(id)]),
            Symbol::Nonterminal(id) => set.extend(&first[id.index()]),
        }
    }
    set
}

fn closure(grammar: &Grammar, first: &[First], kernel: &ItemSet) -> ItemSet {
    let mut items = ItemSet::new();
    let mut pending = Vec::from_iter(kernel.iter().copied());
    while let Some((item, lookahead)) = pending.pop() {
        if !items.insert((item, lookahead)) {
            continue;
        }
        let [Symbol::Nonterminal(next), after @ ..] = rest(grammar, item) else {
            continue;
        };
        for terminal in first_of(first, after) {
            for (index, production) in grammar.productions.iter().enumerate() {
                if production.lhs == *next {
                    pending.push((first_item(index), terminal.unwrap_or(lookahead)));
                }
            }
        }
    }
    items
}
