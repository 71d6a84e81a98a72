//! Counts conflicts: as Bison does, and as a grammar must declare them.

use super::{Action, Algorithm, Conflict, ConflictCounts, Table};
use crate::Grammar;
use crate::sorted::{self, set_of};

impl ConflictCounts {
    fn add_cell(&mut self, has_shift: bool, reductions: usize) {
        self.shift_reduce += usize::from(has_shift);
        self.reduce_reduce += reductions - 1;
    }
}

impl Table {
    /// Bison's counts: a cell is one shift/reduce conflict if it has a shift, and one
    /// reduce/reduce conflict for each reduction after its first.
    pub fn counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for conflict in &self.conflicts {
            counts.add_cell(conflict.has_shift(), conflict.reductions().count());
        }
        counts
    }

    /// What `#![conflicts]` must say. These numbers do not depend on how IELR splits states or on
    /// how EBNF is lowered.
    pub fn declared_counts(&self, grammar: &Grammar) -> ConflictCounts {
        if grammar.uses_ebnf {
            self.counts_by_alternatives(grammar)
        } else if self.algorithm == Algorithm::Ielr {
            self.counts_by_core()
        } else {
            self.counts()
        }
    }

    /// The conflicts on one terminal in states with the same items count as one cell.
    fn counts_by_core(&self) -> ConflictCounts {
        let cell = |conflict: &&Conflict| (self.core(conflict.state), conflict.terminal);
        let conflicts = sorted::by_key(self.conflicts.iter().collect(), &cell);
        let mut counts = ConflictCounts::default();
        for group in conflicts.chunk_by(|one, other| cell(one) == cell(other)) {
            let (mut has_shift, mut reductions) = (false, Vec::new());
            for conflict in group {
                has_shift |= conflict.has_shift();
                reductions.extend(conflict.reductions());
            }
            counts.add_cell(has_shift, set_of(&reductions).len());
        }
        counts
    }

    /// Each terminal and set of competing alternatives counts once.
    fn counts_by_alternatives(&self, grammar: &Grammar) -> ConflictCounts {
        let (mut shift_reduce, mut reduce_reduce) = (Vec::new(), Vec::new());
        for conflict in &self.conflicts {
            let mut rivals = Vec::new();
            for id in conflict.reductions() {
                rivals.push(grammar[id].origin);
            }
            if rivals.len() > 1 {
                reduce_reduce.push((conflict.terminal, set_of(&rivals)));
            }
            if let Action::Shift(target) = conflict.actions[0] {
                for item in self.kernel(target) {
                    rivals.push(grammar[item.production].origin);
                }
            }
            if conflict.has_shift() {
                shift_reduce.push((conflict.terminal, set_of(&rivals)));
            }
        }
        ConflictCounts {
            shift_reduce: set_of(&shift_reduce).len(),
            reduce_reduce: set_of(&reduce_reduce).len(),
        }
    }
}
