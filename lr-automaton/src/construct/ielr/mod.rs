//! IELR(1), by Denny and Malloy (2010): splits an LR(0) state only where merging its canonical
//! states would change an action, *after* precedence and yacc's defaults have been applied.
//!
//! 1. Each cell that LALR finds contested is traced back through the automaton. A state is
//!    *annotated* with how the lookaheads of its kernel decide which reductions reach that cell.
//! 2. Lookaheads are pushed forward as in canonical LR(1), but into any state of the same core
//!    whose annotations come to the same decisions.
//!
//! Merging is sound because two sets of actions that [`Referee::settle`] decides alike are decided
//! in that same way when they are united. Both precedence rules have this property.

mod annotations;
mod splitter;

use super::budget::{Budget, TooManyStates};
use super::inheritance::Inheritance;
use super::{Automaton, Cores, NodeSets};
use crate::Grammar;
use crate::precedence::Referee;
use annotations::{Annotations, Context};

/// The split automaton, or `None` if LALR already acts as canonical LR(1) does.
pub(super) fn split(
    grammar: &Grammar,
    cores: &Cores,
    lr0: &Automaton,
    lalr: &NodeSets,
    budget: &mut Budget,
) -> Result<Option<Automaton>, TooManyStates> {
    let referee = Referee::new(grammar);
    let contests = annotations::contests(&referee, cores, lr0, lalr);
    if contests.is_empty() {
        return Ok(None);
    }
    let inheritance = Inheritance::new(grammar, cores, lr0);
    let context = Context {
        cores,
        lr0,
        lalr,
        inheritance,
        referee,
        contests,
    };
    let annotations = Annotations::new(&context, budget)?;
    splitter::split(grammar, &context, &annotations, budget)
}
