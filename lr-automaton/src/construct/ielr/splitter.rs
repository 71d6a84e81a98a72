//! Pushes lookaheads through the automaton, and copies a state where those that arrive would
//! decide one of its annotations differently from those that it has.

use std::collections::VecDeque;

use super::annotations::{Annotations, Condition, Context, Decision};
use crate::collections::{BitMatrix, Jagged, NONE, bits, filled};
use crate::construct::Automaton;
use crate::construct::budget::{Budget, TooManyStates};
use crate::{Grammar, TerminalId};

/// The split automaton, or `None` if no state had to be split.
pub(super) fn split(
    grammar: &Grammar,
    context: &Context,
    annotations: &Annotations,
    budget: &mut Budget,
) -> Result<Option<Automaton>, TooManyStates> {
    let mut splitter = Splitter::new(grammar, context, annotations);
    for entry in 0..grammar.entries {
        let mut end = bits::empty(grammar.terminals.len());
        bits::insert(&mut end, TerminalId::END.index());
        splitter.place(entry, end);
    }
    while let Some(state) = splitter.queue.pop_front() {
        splitter.states[state].is_queued = false;
        splitter.update_successors(state);
        budget.check(splitter.states.len(), splitter.items)?;
    }
    let is_split = splitter.states.len() > context.cores.count();
    Ok(is_split.then(|| renumbered(&splitter.states, grammar.entries)))
}

struct State {
    core: usize,
    targets: Box<[u32]>,
    /// A set for each kernel item, cut down to what annotations ask about. Empty until some arrive.
    lookaheads: Box<[u64]>,
    /// What `lookaheads` decide for each annotation.
    decisions: Vec<Decision>,
    is_queued: bool,
}

struct Splitter<'a> {
    context: &'a Context<'a>,
    annotations: &'a Annotations,
    /// Words in a set of terminals.
    width: usize,
    /// For each kernel item of each core, the terminals that some annotation asks about.
    relevant: BitMatrix,
    is_annotated: Box<[bool]>,
    /// The LR(0) states, and then the copies.
    states: Vec<State>,
    /// The states of each core.
    isocores: Vec<Vec<usize>>,
    /// The states whose lookaheads have not been passed on.
    queue: VecDeque<usize>,
    /// The size of `states`, for the [`Budget`].
    items: usize,
}

impl<'a> Splitter<'a> {
    fn new(grammar: &Grammar, context: &'a Context, annotations: &'a Annotations) -> Self {
        let cores = context.cores;
        let mut splitter = Self {
            context,
            annotations,
            width: grammar.terminals.len().div_ceil(64),
            relevant: BitMatrix::new(cores.kernels.values().len(), grammar.terminals.len()),
            is_annotated: filled(false, cores.count()),
            states: Vec::new(),
            isocores: vec![Vec::new(); cores.count()],
            queue: VecDeque::new(),
            items: 0,
        };
        for core in 0..cores.count() {
            splitter.mark_relevant(core);
            splitter.add_state(core);
        }
        splitter
    }

    fn mark_relevant(&mut self, core: usize) {
        let first = self.context.cores.kernels.start(core);
        for annotation in self.annotations.of(core) {
            self.is_annotated[core] = true;
            let terminal = self.context.contests[annotation.contest].terminal;
            for condition in &annotation.conditions {
                let Condition::AnyOf(items) = condition else {
                    continue;
                };
                for &item in items {
                    bits::insert(
                        self.relevant.row_mut(first + item as usize),
                        terminal.index(),
                    );
                }
            }
        }
    }

    fn add_state(&mut self, core: usize) -> usize {
        let state = self.states.len();
        self.states.push(State {
            core,
            targets: self.context.lr0.targets.row(core).into(),
            lookaheads: Box::default(),
            decisions: Vec::new(),
            is_queued: true,
        });
        self.isocores[core].push(state);
        self.queue.push_back(state);
        self.items += self.context.cores.sources.row(core).len();
        state
    }

    fn update_successors(&mut self, state: usize) {
        let (cores, core) = (self.context.cores, self.states[state].core);
        let (targets, sources) = (self.context.lr0.targets.row(core), cores.sources.row(core));
        let kernel_starts = cores.kernels.starts();
        let (mut at, count, mut source) = (0, targets.len(), 0);
        while at < count {
            let target_core = targets[at] as usize;
            let end =
                source + (kernel_starts[target_core + 1] - kernel_starts[target_core]) as usize;
            if self.is_annotated[target_core] {
                let lookaheads = self.passed_on(state, target_core, &sources[source..end]);
                let target = self.place(self.states[state].targets[at] as usize, lookaheads);
                self.states[state].targets[at] = target as u32;
            }
            source = end;
            at += 1;
        }
    }

    /// The relevant lookaheads that `state` gives to the kernel of `target_core`.
    fn passed_on(&self, state: usize, target_core: usize, sources: &[u32]) -> Box<[u64]> {
        let (
            State {
                core, lookaheads, ..
            },
            width,
        ) = (&self.states[state], self.width);
        let inheritance = &self.context.inheritance;
        let mut passed = filled(0, sources.len() * width);
        for (set, &node) in passed.chunks_mut(width).zip(sources) {
            bits::union(set, inheritance.spontaneous(*core, node as usize));
            if !lookaheads.is_empty() {
                for &item in inheritance.inherited(*core, node as usize) {
                    bits::union(set, &lookaheads[item as usize * width..]);
                }
            }
        }
        let first = self.context.cores.kernels.start(target_core);
        bits::intersect(&mut passed, self.relevant.rows(first, sources.len()));
        passed
    }

    /// Merges `lookaheads` into the state `preferred`, or else into another of its core, or else
    /// into a new one, and returns that state.
    fn place(&mut self, preferred: usize, lookaheads: Box<[u64]>) -> usize {
        let core = self.states[preferred].core;
        if self.states[preferred].lookaheads == lookaheads {
            return preferred;
        }
        let decisions = self.decisions(core, &lookaheads);
        let mut candidates = [preferred]
            .into_iter()
            .chain(self.isocores[core].iter().copied());
        let compatible = candidates.find(|&state| agree(&self.states[state].decisions, &decisions));
        let chosen = compatible.unwrap_or_else(|| self.add_state(core));
        let state = &mut self.states[chosen];
        if state.merge(lookaheads, decisions) && !state.is_queued {
            state.is_queued = true;
            self.queue.push_back(chosen);
        }
        chosen
    }

    fn decisions(&self, core: usize, lookaheads: &[u64]) -> Vec<Decision> {
        let mut decisions = Vec::new();
        for annotation in self.annotations.of(core) {
            let terminal = self.context.contests[annotation.contest].terminal.index();
            let has_terminal =
                |item| bits::contains(lookaheads, item as usize * self.width * 64 + terminal);
            decisions.push(annotation.decide(self.context, &has_terminal));
        }
        decisions
    }
}

impl State {
    /// Returns whether the state gained a lookahead.
    fn merge(&mut self, mut lookaheads: Box<[u64]>, mut decisions: Vec<Decision>) -> bool {
        if !self.lookaheads.is_empty() {
            bits::union(&mut lookaheads, &self.lookaheads);
        }
        for (merged, &own) in decisions.iter_mut().zip(&self.decisions) {
            if own != Decision::Open {
                *merged = own;
            }
        }
        let has_grown = lookaheads != self.lookaheads;
        (self.lookaheads, self.decisions) = (lookaheads, decisions);
        has_grown
    }
}

fn agree(left: &[Decision], right: &[Decision]) -> bool {
    left.iter()
        .zip(right)
        .all(|(&left, &right)| left == right || left == Decision::Open || right == Decision::Open)
}

/// Numbers the states breadth first, and drops those that all transitions have moved away from.
fn renumbered(states: &[State], entries: usize) -> Automaton {
    let mut automaton = Automaton {
        cores: Vec::new(),
        targets: Jagged::new(),
    };
    let mut numbers = filled(NONE, states.len());
    let mut order: Vec<usize> = (0..entries).collect();
    while let Some(&state) = order.get(automaton.state_count()) {
        let State { core, targets, .. } = &states[state];
        let (mut at, count) = (0, targets.len());
        while at < count {
            let target = targets[at] as usize;
            if numbers[target] == NONE {
                numbers[target] = order.len() as u32;
                order.push(target);
            }
            automaton.targets.push(numbers[target]);
            at += 1;
        }
        automaton.targets.end_row();
        automaton.cores.push(*core as u32);
    }
    automaton
}
