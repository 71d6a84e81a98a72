//! Our tables against Bison's, on the corpus and on random grammars.

mod cells;
mod corpus;
mod imports;
mod random;
mod report;

use lr_automaton::Grammar;

fn read_yacc(text: &str) -> Grammar {
    lr_cli::read::yacc(text).unwrap().grammar
}
