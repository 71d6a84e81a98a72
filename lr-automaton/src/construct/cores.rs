//! What all states with the same items share. A *core* is numbered as its LR(0) state is.
//!
//! The items of a state that must have equal lookaheads form a *node*. Each kernel item is one.
//! So are all closure items of one nonterminal, whose lookaheads are the Follow set of the goto on
//! that nonterminal. A state's nodes are numbered from 0: the kernel, then the gotos in order.

use super::{Budget, TooManyStates};
use crate::collections::{Jagged, bits};
use crate::{Item, ProductionId, Symbol, TerminalId};

#[derive(Debug, Clone)]
pub(crate) struct Cores {
    /// The kernel of each core, in the order of discovery.
    pub kernels: Jagged<Item>,
    /// The symbols of each core's transitions, in the order in which they first follow a dot.
    pub symbols: Jagged<Symbol>,
    /// For each core, for each of its transitions, for each kernel item of the target: the node
    /// that holds that item before the dot moves.
    pub sources: Jagged<u32>,
    /// The complete items of each core by ascending production, without augmenting ones.
    pub reductions: Jagged<Reduction>,
    /// How many nodes each core has.
    pub node_counts: Vec<u32>,
    /// Whether each core holds a complete augmenting item.
    pub accepts: Vec<bool>,
}

/// A complete item.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reduction {
    pub production: ProductionId,
    /// The node that holds it.
    pub node: u32,
}

impl Cores {
    pub fn count(&self) -> usize {
        self.kernels.row_count()
    }

    /// Charges for one state of `core`.
    pub fn charge(&self, core: usize, budget: &mut Budget) -> Result<(), TooManyStates> {
        budget.charge_state(self.sources.row(core).len(), self.node_counts[core])
    }

    /// Adds the terminals that `core` shifts to `set`. Accepting counts as a shift of the end.
    pub fn add_shifts(&self, core: usize, set: &mut [u64]) {
        let symbols = self.symbols.row(core);
        let (mut at, count) = (0, symbols.len());
        while at < count {
            if let Symbol::Terminal(terminal) = symbols[at] {
                bits::insert(set, terminal.index());
            }
            at += 1;
        }
        if self.accepts[core] {
            bits::insert(set, TerminalId::END.index());
        }
    }
}
