//! Keeps a construction within its limits, and reports how far it has come.

use std::fmt;

use crate::Algorithm;

/// How many states an automaton may have, unless the user says otherwise.
pub const DEFAULT_MAX_STATES: usize = 100_000;

/// How many items a state may hold on average, in an automaton that has as many states as it may.
/// This bounds time and memory where states are few but huge. PostgreSQL's grammar needs 6.
const MAX_ITEMS_PER_STATE: usize = 100;

/// Positions in the flat arrays are `u32`, and the longest has two entries for an item.
const MAX_ITEMS: usize = (u32::MAX / 4) as usize;

/// How many states are found between two reports of progress.
const PROGRESS_STEP: usize = 1024;

/// The automaton outgrew its limit. The caller adds how to raise the limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TooManyStates {
    /// The construction that was asked for.
    pub algorithm: Algorithm,
    /// The limit on states.
    pub limit: usize,
    /// The limit on items that follows from it, if that is what was passed.
    item_limit: Option<usize>,
}

impl fmt::Display for TooManyStates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, limit) = (self.algorithm.name(), self.limit);
        match self.item_limit {
            None => write!(f, "the `{name}` automaton has more than {limit} states")?,
            Some(items) => write!(
                f,
                "the `{name}` automaton has more than {items} items, \
                 the most that a limit of {limit} states allows"
            )?,
        }
        if self.algorithm == Algorithm::Lr1 {
            f.write_str("; `ielr` parses the same language with far fewer")?;
        }
        Ok(())
    }
}

impl std::error::Error for TooManyStates {}

pub(super) struct Budget<'a> {
    algorithm: Algorithm,
    max_states: usize,
    max_items: usize,
    progress: &'a mut dyn FnMut(usize),
    reported_steps: usize,
}

impl<'a> Budget<'a> {
    pub fn new(
        algorithm: Algorithm,
        max_states: usize,
        progress: &'a mut dyn FnMut(usize),
    ) -> Self {
        let max_items = max_states
            .max(DEFAULT_MAX_STATES)
            .saturating_mul(MAX_ITEMS_PER_STATE)
            .min(MAX_ITEMS);
        Self {
            algorithm,
            max_states,
            max_items,
            progress,
            reported_steps: 0,
        }
    }

    /// Takes the size that the automaton under construction has reached.
    pub fn check(&mut self, states: usize, items: usize) -> Result<(), TooManyStates> {
        if states > self.max_states || items > self.max_items {
            return Err(TooManyStates {
                algorithm: self.algorithm,
                limit: self.max_states,
                item_limit: (states <= self.max_states).then_some(self.max_items),
            });
        }
        if states / PROGRESS_STEP != self.reported_steps {
            self.reported_steps = states / PROGRESS_STEP;
            (self.progress)(states);
        }
        Ok(())
    }
}
