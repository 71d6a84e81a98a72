//! Our tables against Bison's, on the corpus and on random grammars.

mod cells;
mod corpus;
mod imports;
mod random;
mod report;

use lr_automaton::{Algorithm, DEFAULT_MAX_STATES, Grammar, Table};

fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    lr_automaton::build(grammar, algorithm, DEFAULT_MAX_STATES).unwrap()
}
