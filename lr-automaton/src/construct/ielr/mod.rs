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
mod certain;
mod contest;
mod splitter;
mod steps;

use super::budget::{Budget, TooManyStates};
use super::inheritance::Inheritance;
use super::{Automaton, Cores, NodeSets};
use crate::Grammar;
use crate::collections::Jagged;
use crate::precedence::Referee;
use annotations::Annotations;
use contest::Contest;
use steps::Steps;

/// All that is known before any state is split.
struct Context<'a> {
    cores: &'a Cores,
    lr0: &'a Automaton,
    steps: Steps<'a>,
    inheritance: Inheritance,
    /// The lookaheads that a node has in some canonical state.
    lalr: &'a NodeSets,
    /// The lookaheads that a node has in every canonical state.
    certain: NodeSets,
    referee: Referee<'a>,
    /// By core.
    contests: Jagged<Contest>,
}

impl Context<'_> {
    fn contest(&self, index: usize) -> &Contest {
        &self.contests.values()[index]
    }
}

/// The split automaton, or `None` if LALR already acts as canonical LR(1) does.
pub(super) fn split(
    grammar: &Grammar,
    cores: &Cores,
    lr0: &Automaton,
    lalr: &NodeSets,
    budget: &mut Budget,
) -> Result<Option<Automaton>, TooManyStates> {
    let referee = Referee::new(grammar);
    let contests = contests(&referee, cores, lr0, lalr, budget)?;
    if contests.values().is_empty() {
        return Ok(None);
    }
    let steps = Steps::new(cores, lr0);
    let inheritance = Inheritance::new(grammar, cores, lr0);
    let certain = certain::lookaheads(cores, lalr, &inheritance, &steps);
    let context = Context {
        cores,
        lr0,
        steps,
        inheritance,
        lalr,
        certain,
        referee,
        contests,
    };
    let annotations = Annotations::new(&context, budget)?;
    if annotations.is_empty() {
        return Ok(None);
    }
    splitter::split(grammar, &context, &annotations, budget)
}

/// The contests of each core, without those that the shift is sure to take.
fn contests(
    referee: &Referee,
    cores: &Cores,
    lr0: &Automaton,
    lalr: &NodeSets,
    budget: &mut Budget,
) -> Result<Jagged<Contest>, TooManyStates> {
    let lookaheads = lalr.of_reductions(cores, lr0);
    let mut contests = Jagged::new();
    for core in 0..cores.count() {
        let sets = lookaheads.rows(
            cores.reductions.start(core),
            cores.reductions.row(core).len(),
        );
        for (terminal, cell) in referee.contested_cells(cores, lr0, core, sets) {
            let contest = Contest { terminal, cell };
            if !contest.always_shifts(referee) {
                budget.charge(contest.cell.bytes())?;
                contests.push(contest);
            }
        }
        contests.end_row();
    }
    Ok(contests)
}
