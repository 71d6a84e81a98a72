//! Counts conflicts: as Bison does, and as a grammar must declare them.

use std::collections::{BTreeMap, BTreeSet};

use super::{Action, Algorithm, Conflict, ConflictCounts, Table};
use crate::{AlternativeId, Grammar, ProductionId};

impl Conflict {
    /// Whether a shift takes part. Accepting counts as a shift of the end, as it does in Bison.
    pub fn has_shift(&self) -> bool {
        !matches!(self.actions[0], Action::Reduce(_))
    }

    /// The productions that could be reduced, in ascending order.
    pub fn reductions(&self) -> impl Iterator<Item = ProductionId> + '_ {
        self.actions.iter().filter_map(|action| match *action {
            Action::Reduce(production) => Some(production),
            Action::Shift(_) | Action::Accept => None,
        })
    }
}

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
        let mut cells = BTreeMap::<_, (bool, BTreeSet<ProductionId>)>::new();
        for conflict in &self.conflicts {
            let (has_shift, reductions) = cells
                .entry((self.core(conflict.state), conflict.terminal))
                .or_default();
            *has_shift |= conflict.has_shift();
            reductions.extend(conflict.reductions());
        }
        let mut counts = ConflictCounts::default();
        for (has_shift, reductions) in cells.values() {
            counts.add_cell(*has_shift, reductions.len());
        }
        counts
    }

    /// Each terminal and set of competing alternatives counts once.
    fn counts_by_alternatives(&self, grammar: &Grammar) -> ConflictCounts {
        let (mut shift_reduce, mut reduce_reduce) = (BTreeSet::new(), BTreeSet::new());
        for conflict in &self.conflicts {
            let mut rivals: BTreeSet<AlternativeId> =
                conflict.reductions().map(|id| grammar[id].origin).collect();
            if conflict.reductions().count() > 1 {
                reduce_reduce.insert((conflict.terminal, rivals.clone()));
            }
            if let Action::Shift(target) = conflict.actions[0] {
                rivals.extend(
                    self.kernel(target)
                        .iter()
                        .map(|item| grammar[item.production].origin),
                );
            }
            if conflict.has_shift() {
                shift_reduce.insert((conflict.terminal, rivals));
            }
        }
        ConflictCounts {
            shift_reduce: shift_reduce.len(),
            reduce_reduce: reduce_reduce.len(),
        }
    }
}
