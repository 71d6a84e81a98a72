//! States and transitions, before precedence removes any.

use crate::collections::Jagged;

/// States numbered breadth first from the entry points' starts. All else is in their cores.
#[derive(Debug, Clone)]
pub(crate) struct Automaton {
    /// The core of each state.
    pub cores: Vec<u32>,
    /// Where each state goes on each symbol of its core.
    pub targets: Jagged<u32>,
}

impl Automaton {
    pub fn state_count(&self) -> usize {
        self.cores.len()
    }

    #[inline(always)]
    pub fn core(&self, state: usize) -> usize {
        self.cores.as_slice()[state] as usize
    }
}
