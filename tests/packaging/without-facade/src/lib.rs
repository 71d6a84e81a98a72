//! A library that depends on `lr-macro` and `lr-runtime`, and not on `lr-grammar`.
//!
//! ```
//! lr_macro::grammar! {
//!     pub Answer = "yes" | "no";
//! }
//! assert_eq!(parse_answer("no"), Ok(Answer::No));
//! ```

#![forbid(unsafe_code)]

#[cfg(test)]
extern crate alloc;

#[cfg(test)]
use {lr_macro::grammar, lr_runtime as runtime};

#[cfg(test)]
#[path = "../../strict/src/grammars/mod.rs"]
pub mod grammars;

/// Adds up numbers.
pub fn sum(text: &str) -> Result<u32, lr_runtime::ParseError> {
    lr_macro::grammar! {
        token NUM: u32 = r"[0-9]+";
        pub Sum: u32 = a:Sum "+" b:NUM { a + b } | NUM;
    }
    parse_sum(text)
}

#[test]
fn a_grammar_works_in_a_function_body() {
    assert_eq!(sum("1+2+3"), Ok(6));
    assert_eq!(sum("1+").unwrap_err().expected(), ["NUM"]);
}
