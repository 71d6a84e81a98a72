//! A grammar in, its [`Table`] out, by any of the five algorithms.
//!
//! All start from the LR(0) states, the *cores*. IELR and canonical LR(1) split cores into several
//! states. Lookaheads are then computed in the same way on either automaton, and precedence comes
//! last.

mod automaton;
mod budget;
mod canonical;
mod cores;
mod ielr;
mod inheritance;
mod items;
mod lalr;
mod lr0;

pub(crate) use automaton::Automaton;
pub(crate) use budget::Budget;
pub use budget::{DEFAULT_MAX_STATES, TooManyStates};
pub(crate) use cores::Cores;
pub(crate) use lalr::NodeSets;

use crate::collections::{BitMatrix, bits};
use crate::{Algorithm, Grammar, Sets, Table};

/// Builds the table of `grammar`. Conflicts are no error: the table lists them.
///
/// # Errors
///
/// If the automaton has more than `max_states` states, or is too large for that limit in memory.
pub fn build(
    grammar: &Grammar,
    algorithm: Algorithm,
    max_states: usize,
) -> Result<Table, TooManyStates> {
    build_with_progress(grammar, algorithm, max_states, &mut |_| {})
}

/// As [`build`], and now and then tells `progress` how many states the current pass has found.
///
/// # Errors
///
/// If the automaton has more than `max_states` states, or is too large for that limit in memory.
pub fn build_with_progress(
    grammar: &Grammar,
    algorithm: Algorithm,
    max_states: usize,
    progress: &mut dyn FnMut(usize),
) -> Result<Table, TooManyStates> {
    let mut budget = Budget::new(grammar, algorithm, max_states, progress);
    let (cores, mut automaton) = lr0::build(grammar, &mut budget)?;
    let lookaheads = match algorithm {
        Algorithm::Lr0 => every_terminal(grammar, &cores),
        Algorithm::Slr => follow_sets(grammar, &cores),
        Algorithm::Lalr => {
            NodeSets::new(grammar, &cores, &automaton).of_reductions(&cores, &automaton)
        }
        Algorithm::Ielr => {
            let mut nodes = NodeSets::new(grammar, &cores, &automaton);
            if let Some(split) = ielr::split(grammar, &cores, &automaton, &nodes, &mut budget)? {
                automaton = split;
                nodes = NodeSets::new(grammar, &cores, &automaton);
            }
            nodes.of_reductions(&cores, &automaton)
        }
        Algorithm::Lr1 => {
            automaton = canonical::split(grammar, &cores, &automaton, &mut budget)?;
            NodeSets::new(grammar, &cores, &automaton).of_reductions(&cores, &automaton)
        }
    };
    Table::new(
        grammar,
        algorithm,
        cores,
        automaton,
        lookaheads,
        &mut budget,
    )
}

/// The lookaheads of LR(0), for each reduction of each core.
fn every_terminal(grammar: &Grammar, cores: &Cores) -> BitMatrix {
    let mut all = bits::empty(grammar.terminals.len());
    for terminal in 0..grammar.terminals.len() {
        bits::insert(&mut all, terminal);
    }
    let mut lookaheads = BitMatrix::new(0, grammar.terminals.len());
    for _ in cores.reductions.values() {
        lookaheads.push(&all);
    }
    lookaheads
}

/// The lookaheads of SLR(1), for each reduction of each core.
fn follow_sets(grammar: &Grammar, cores: &Cores) -> BitMatrix {
    let sets = Sets::new(grammar);
    let mut lookaheads = BitMatrix::new(0, grammar.terminals.len());
    for reduction in cores.reductions.values() {
        lookaheads.push(sets.follow(grammar[reduction.production].lhs).0);
    }
    lookaheads
}
