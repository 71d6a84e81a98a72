//! Any bytes as a yacc file, through to the tables and the explanation of a conflict.

#![no_main]

#[path = "support/reader.rs"]
mod reader;

use lr_automaton::explain::Dialect;
use lr_cli::{Notation, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    reader::check(bytes, Notation::Yacc, read::yacc, Dialect::Yacc);
});
