//! A `no_std` library that knows `lr-grammar` as `parsers`.
//!
//! ```
//! parsers::grammar! {
//!     token BIT: u8 = r"[01]";
//!     pub Bits: Vec<u8> = BIT+;
//! }
//! assert_eq!(parse_bits("101"), Ok(vec![1, 0, 1]));
//! ```

#![no_std]
#![forbid(unsafe_code)]

#[cfg(test)]
extern crate alloc;

#[cfg(test)]
use parsers::{self as runtime, grammar};

#[cfg(test)]
#[path = "../../strict/src/grammars/mod.rs"]
pub mod grammars;

/// How deep the brackets of `text` nest, after any repair. This crate does not even name `alloc`.
pub fn depth(text: &str) -> Option<usize> {
    parsers::grammar! {
        pub Nest = "(" Nest* ")";
    }
    fn depth_of(nest: &Nest) -> usize {
        1 + nest.0.iter().map(depth_of).max().unwrap_or(0)
    }
    NestParser::new().recover(text).value.as_ref().map(depth_of)
}

#[test]
fn a_grammar_works_in_a_function_body() {
    assert_eq!(depth("(()(()))"), Some(3));
    assert_eq!(depth("(()"), Some(2));
}
