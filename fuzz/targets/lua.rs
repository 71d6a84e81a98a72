//! Any bytes through the parser of the `lua` example, by `parse` and by `recover`.

#![no_main]

#[allow(dead_code, reason = "only the example's parser is used")]
#[path = "../../examples/lua/grammar.rs"]
mod example;
#[path = "support/parser.rs"]
mod parser;

/// Few, since with this many tokens to insert, each repair of noise is a long search.
const MAX_ERRORS: usize = 3;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let lua = example::BlockParser::new().max_errors(MAX_ERRORS);
    parser::check(bytes, MAX_ERRORS, lua.parse(bytes), lua.recover(bytes));
});
