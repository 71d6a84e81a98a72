//! Any bytes as textbook BNF, through to the tables and the explanation of a conflict.

#![no_main]

#[path = "support/reader.rs"]
mod reader;

use lr_automaton::explain::Dialect;
use lr_cli::{Notation, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    reader::check(bytes, Notation::Bnf, read::bnf, Dialect::Bnf);
});
