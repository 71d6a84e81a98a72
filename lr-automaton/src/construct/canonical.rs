//! The canonical LR(1) automaton (Knuth, 1965): one state for each core and each assignment of
//! lookaheads to its kernel that some input reaches.

use super::budget::{Budget, TooManyStates};
use super::inheritance::Inheritance;
use super::{Automaton, Cores};
use crate::collections::{BitMatrix, HashIndex, Jagged, bits, mix};
use crate::{Grammar, TerminalId};

pub(super) fn split(
    grammar: &Grammar,
    cores: &Cores,
    lr0: &Automaton,
    budget: &mut Budget,
) -> Result<Automaton, TooManyStates> {
    let mut splitter = Splitter {
        cores,
        lr0,
        inheritance: Inheritance::new(grammar, cores, lr0),
        automaton: Automaton {
            cores: Vec::new(),
            targets: Jagged::new(),
        },
        kernels: Jagged::new(),
        by_kernel: HashIndex::new(),
        sets: BitMatrix::new(0, grammar.terminals.len()),
        set_count: 0,
        by_members: HashIndex::new(),
        scratch: bits::empty(grammar.terminals.len()),
    };
    bits::insert(&mut splitter.scratch, TerminalId::END.index());
    let end = splitter.intern_scratch();
    for entry in 0..grammar.entries {
        splitter.intern_state(entry, &[end]);
    }
    let mut state = 0;
    while state < splitter.automaton.state_count() {
        splitter.add_transitions(state);
        budget.check_states(splitter.automaton.state_count())?;
        cores.charge(splitter.automaton.core(state), budget)?;
        state += 1;
    }
    Ok(splitter.automaton)
}

struct Splitter<'a> {
    cores: &'a Cores,
    lr0: &'a Automaton,
    inheritance: Inheritance,
    automaton: Automaton,
    /// For each state, the row in `sets` of each kernel item's lookaheads.
    kernels: Jagged<u32>,
    by_kernel: HashIndex,
    /// Each distinct set of lookaheads, once. There are far fewer of them than of states.
    sets: BitMatrix,
    set_count: usize,
    by_members: HashIndex,
    scratch: Box<[u64]>,
}

impl Splitter<'_> {
    fn add_transitions(&mut self, state: usize) {
        let core = self.automaton.core(state);
        let nodes = self.node_sets(state, core);
        let mut lookaheads = Vec::new();
        for &source in self.cores.sources.row(core) {
            lookaheads.push(nodes[source as usize]);
        }
        let mut rest = lookaheads.as_slice();
        for &target_core in self.lr0.targets.row(core) {
            let kernel;
            (kernel, rest) = rest.split_at(self.cores.kernels.row(target_core as usize).len());
            let target = self.intern_state(target_core as usize, kernel);
            self.automaton.targets.push(target);
        }
        self.automaton.targets.end_row();
    }

    /// The row in `sets` of each node's lookaheads.
    fn node_sets(&mut self, state: usize, core: usize) -> Box<[u32]> {
        let mut nodes = self.kernels.row(state).to_vec();
        for node in nodes.len()..self.cores.node_counts[core] as usize {
            self.scratch
                .copy_from_slice(self.inheritance.spontaneous(core, node));
            for &item in self.inheritance.inherited(core, node) {
                bits::union(
                    &mut self.scratch,
                    self.sets.row(nodes[item as usize] as usize),
                );
            }
            nodes.push(self.intern_scratch());
        }
        nodes.into()
    }

    fn intern_scratch(&mut self) -> u32 {
        let is_equal = |set| *self.sets.row(set) == *self.scratch;
        let set = self.by_members.intern(bits::hash(&self.scratch), &is_equal);
        if set == self.set_count {
            self.sets.push(&self.scratch);
            self.set_count += 1;
        }
        set as u32
    }

    fn intern_state(&mut self, core: usize, kernel: &[u32]) -> u32 {
        let mut hash = mix(core as u64);
        for &set in kernel {
            hash = mix(hash ^ set as u64);
        }
        let is_equal =
            |state| self.automaton.core(state) == core && self.kernels.row(state) == kernel;
        let state = self.by_kernel.intern(hash, &is_equal);
        if state == self.automaton.state_count() {
            self.automaton.cores.push(core as u32);
            self.kernels.push_row(kernel);
        }
        state as u32
    }
}
