//! Token patterns in; a DFA and the code that runs it out.

mod spec;

pub use spec::{LexerSpec, ModeChange, Pattern, TokenSpec};
