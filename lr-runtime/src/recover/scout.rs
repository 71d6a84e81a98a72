//! The stack of states that runs ahead of the driver's.
//!
//! The driver only ever repeats the scout's moves. So the two stacks agree up to the lowest point
//! that the scout has been to, and going back to the driver's copies no more than was pushed since.

use alloc::vec;
use alloc::vec::Vec;

use crate::syntax::{Move, Syntax, Walker};

pub(super) struct Scout {
    states: Vec<u32>,
    /// The last of `states`.
    top: u32,
    /// How many states at the bottom are the driver's too.
    shared: usize,
    /// How many states at the bottom are known not to shift `error`, unless `shared` is less.
    barren: usize,
    /// How many states there were before the current token.
    start: usize,
}

impl Scout {
    pub(super) fn new(entry: u32) -> Self {
        Self {
            states: vec![entry],
            top: entry,
            shared: 1,
            barren: 0,
            start: 1,
        }
    }

    #[inline]
    pub(super) fn stack(&self) -> &[u32] {
        &self.states
    }

    /// Moves past `terminal`, or returns false. The stack is then of no use until it is rewound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(&mut self, syntax: &Syntax, terminal: u32) -> bool {
        self.start = self.states.len();
        syntax.walk(self, terminal, true)
    }

    /// Moves past a terminal that is known to fit.
    #[inline(never)]
    pub(super) fn take(&mut self, syntax: &Syntax, terminal: u32) {
        let fits = self.advance(syntax, terminal);
        debug_assert!(fits, "the terminal was checked against these states");
    }

    /// Goes back to the driver's stack.
    pub(super) fn rewind(&mut self, driver: &[u32]) {
        self.barren = self.barren.min(self.shared);
        self.states.truncate(self.shared);
        self.states.extend_from_slice(&driver[self.shared..]);
        self.top = driver[driver.len() - 1];
        self.shared = driver.len();
    }

    /// How many states must be popped before `error` can be taken, if it can be at all.
    ///
    /// As in yacc, the top state may reduce first, but one that popping uncovers must shift it.
    pub(super) fn pops_for(&mut self, syntax: &Syntax, error: u32) -> Option<usize> {
        if syntax.accepts(&self.states, error) {
            return Some(0);
        }
        let shifts_error = |&state: &u32| {
            let action = syntax.decode(syntax.tables.action(state, error));
            matches!(action, Move::Enter(_) | Move::Fused(_))
        };
        let unknown = &self.states[self.barren.min(self.shared)..];
        let pops = unknown.iter().rev().position(shifts_error);
        if pops.is_none() {
            self.barren = self.states.len();
        }
        pops
    }
}

impl Walker for Scout {
    #[inline]
    fn top(&self) -> u32 {
        self.top
    }

    #[inline]
    fn push(&mut self, state: u32) {
        self.states.push(state);
        self.top = state;
    }

    #[inline]
    fn pop(&mut self, count: usize) {
        let height = self.states.len() - count;
        self.top = self.states[height - 1];
        self.states.truncate(height);
        self.shared = self.shared.min(height);
    }

    #[inline]
    fn is_looping(&self, states: usize) -> bool {
        self.states.len() > self.start + states
    }
}
