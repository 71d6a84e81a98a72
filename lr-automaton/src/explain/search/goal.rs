//! What a forward search starts from, aims at and finds.

use super::tokens::Tokens;
use crate::explain::reading::Step;
use crate::{Action, Conflict, StateId, TerminalId};

/// Where a search starts: a cell, and one action for each parser.
#[derive(Clone)]
pub(super) struct Seed {
    pub state: StateId,
    pub token: TerminalId,
    pub actions: Vec<Action>,
}

impl Seed {
    pub fn at(cell: &Conflict, actions: &[Action]) -> Self {
        Self {
            state: cell.state,
            token: cell.terminal,
            actions: actions.to_vec(),
        }
    }
}

/// Where a search ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The two stacks are equal.
    Meet,
    /// The same, but of all ways to take the conflict's token in one pair of states, only the
    /// cheapest is followed. This gets much further in a large grammar, and can miss in a small
    /// one.
    MeetFarOff,
    /// Every parser has taken the conflict's token.
    Shift,
    /// The parser has accepted.
    Accept,
}

/// A way from a seed to the goal.
pub(super) struct Outcome {
    pub seed: Seed,
    /// What must be on top of the stack at the conflict.
    pub left: Vec<StateId>,
    /// What each parser did.
    pub steps: Vec<Vec<Step>>,
    /// What each parser has in place of `left`.
    pub stacks: Vec<Vec<StateId>>,
    /// The tokens that may come next.
    pub ahead: Tokens,
}
