//! Shorthands for building and running the tables under test. No reference uses them.

use lr_automaton::{Algorithm, DEFAULT_MAX_STATES, Grammar, Table, TerminalId};

use crate::{Run, run};

/// The table that `algorithm` builds.
///
/// # Panics
///
/// If it passes the default limit on states.
pub fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    lr_automaton::build(grammar, algorithm, DEFAULT_MAX_STATES).unwrap()
}

/// What the textbook driver does with `table`, from entry point number `entry`.
pub fn run_table(grammar: &Grammar, table: &Table, entry: usize, input: &[TerminalId]) -> Run {
    let action = |state, terminal| table.action(state, terminal);
    let goto = |state, nonterminal| table.goto(state, nonterminal);
    run(grammar, entry, input, &action, &goto)
}
