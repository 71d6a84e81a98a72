//! Keeps a construction within its limits, and reports how far it has come.
//!
//! A limit on states alone would let a few huge states fill the memory. So each pass also charges
//! an estimate of the bytes that it and the later passes need. The estimate is computed and not
//! measured, so a grammar passes or fails alike on every machine.

use std::fmt;

use crate::{Algorithm, Grammar};

/// How many states an automaton may have, unless the user says otherwise.
pub const DEFAULT_MAX_STATES: usize = 100_000;

/// The bytes that each allowed state adds to the budget, which is never less than that of
/// [`DEFAULT_MAX_STATES`]: 500 MB. PostgreSQL's grammar is charged under a tenth of that.
const BYTES_PER_STATE: u64 = 5_000;

/// An item in a state is a transition's source, and an edge for lookaheads to flow along.
const BYTES_PER_ITEM: u64 = 32;

/// The bytes of a node, apart from its sets of terminals.
const BYTES_PER_NODE: u64 = 64;

/// Positions in the flat arrays are `u32`, and the longest array has two entries for an item.
const MAX_BYTES: u64 = BYTES_PER_ITEM * (u32::MAX / 4) as u64;

/// How many states are found between two reports of progress.
const PROGRESS_STEP: usize = 1024;

/// The automaton outgrew its limit. The caller adds how to raise the limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TooManyStates {
    /// The construction that was asked for.
    pub algorithm: Algorithm,
    /// The limit on states.
    pub limit: usize,
    /// The limit on bytes that follows from it, if that is what was passed.
    byte_limit: Option<u64>,
}

impl fmt::Display for TooManyStates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, limit) = (self.algorithm.name(), self.limit);
        match self.byte_limit {
            None => write!(f, "the `{name}` automaton has more than {limit} states")?,
            Some(bytes) => write!(
                f,
                "the `{name}` automaton needs more than {} MB, \
                 the most that a limit of {limit} states allows",
                bytes / 1_000_000
            )?,
        }
        if self.algorithm == Algorithm::Lr1 {
            f.write_str("; `ielr` parses the same language with far fewer states")?;
        }
        Ok(())
    }
}

impl std::error::Error for TooManyStates {}

pub(crate) struct Budget<'a> {
    algorithm: Algorithm,
    max_states: usize,
    max_bytes: u64,
    bytes: u64,
    /// Of one set of terminals.
    set_bytes: u64,
    progress: &'a mut dyn FnMut(usize),
    reported_steps: usize,
}

impl<'a> Budget<'a> {
    pub fn new(
        grammar: &Grammar,
        algorithm: Algorithm,
        max_states: usize,
        progress: &'a mut dyn FnMut(usize),
    ) -> Self {
        let max_bytes = (max_states.max(DEFAULT_MAX_STATES) as u64)
            .saturating_mul(BYTES_PER_STATE)
            .min(MAX_BYTES);
        let set_bytes = grammar.terminals.len().div_ceil(8) as u64;
        Self {
            algorithm,
            max_states,
            max_bytes,
            bytes: 0,
            set_bytes,
            progress,
            reported_steps: 0,
        }
    }

    /// Takes the number of states that the current pass has found.
    pub fn check_states(&mut self, states: usize) -> Result<(), TooManyStates> {
        if states > self.max_states {
            return Err(self.error(None));
        }
        if states / PROGRESS_STEP != self.reported_steps {
            self.reported_steps = states / PROGRESS_STEP;
            (self.progress)(states);
        }
        Ok(())
    }

    /// Charges for a state of the given size. It has a set for each node, and about one more.
    pub fn charge_state(&mut self, items: usize, nodes: u32) -> Result<(), TooManyStates> {
        self.bytes += items as u64 * BYTES_PER_ITEM;
        self.bytes += (u64::from(nodes) + 1) * (BYTES_PER_NODE + self.set_bytes);
        self.charge(0)
    }

    pub fn charge(&mut self, bytes: usize) -> Result<(), TooManyStates> {
        self.bytes += bytes as u64;
        if self.bytes > self.max_bytes {
            return Err(self.error(Some(self.max_bytes)));
        }
        Ok(())
    }

    fn error(&self, byte_limit: Option<u64>) -> TooManyStates {
        TooManyStates {
            algorithm: self.algorithm,
            limit: self.max_states,
            byte_limit,
        }
    }
}
