//! Token patterns in; a DFA and the code that runs it out.
//!
//! ```text
//! LexerSpec ─ regex, expr ─▶ expressions ─ nfa, alphabet, dfa ─▶ Lexer ─ tables, flow, emit ─▶ Rust
//!                                          overlap, keywords, fall_back
//! ```
//!
//! The tables define the lexer, and the runtime can run them alone. The generated code is a fast
//! path over the common part of the automaton, and hands every other token to the tables.
//!
//! # Why not `regex-automata`
//!
//! A macro runs unoptimised. So built, and given 500 case-insensitive keywords, `\s+` and
//! `\p{XID_Start}\p{XID_Continue}*`, the dense DFA of `regex-automata` 0.4 took 5.5 s of CPU and
//! 20 MB, and compiling that crate would add 2.7 s to every user's first build. This module took
//! 8 ms, emission included, on the same machine (AMD EPYC, Rust 1.95). Its automaton has three
//! states there, because it reads classes of characters and leaves keywords to a hash table.

mod alphabet;
mod construct;
mod dfa;
mod emit;
mod expr;
mod fall_back;
mod flow;
mod interner;
mod keywords;
mod limits;
mod nfa;
mod overlap;
mod ranks;
mod regex;
#[cfg(feature = "run")]
mod run;
mod spec;
mod tables;

pub use limits::{MAX_CHARACTER_CLASSES, MAX_LEXER_STATES, MAX_LEXER_STEPS, MAX_PATTERN_SIZE};
pub use regex::MAX_PATTERN_NESTING;
#[cfg(feature = "run")]
pub use run::{Lexeme, Scanner};
pub use spec::{LexerSpec, ModeChange, Pattern, TokenSpec};

use dfa::State;

/// Builds the lexer of `spec`.
///
/// # Errors
///
/// Every mistake in a pattern, every overlap that nothing settles, and the first limit that is
/// passed, in the order of the tokens.
pub fn build(spec: &LexerSpec) -> Result<Lexer, Vec<syn::Error>> {
    construct::lexer(spec)
}

/// A lexer that is free of mistakes.
#[derive(Debug)]
pub struct Lexer {
    spec: LexerSpec,
    ranks: ranks::Ranks,
    alphabet: alphabet::Alphabet,
    dfa: dfa::Dfa,
    /// For each state, whether a scan there may read on without bound and then fall back.
    risky: Vec<bool>,
    modes: Vec<Mode>,
}

#[derive(Debug)]
struct Mode {
    /// The start of all tokens but keywords and contextual ones.
    start: State,
    /// The terminal and the start of each contextual token that is no keyword.
    probes: Vec<(u32, State)>,
    keywords: Option<keywords::KeywordTable>,
    /// The tokens whose text may turn out to be a keyword.
    hosts: Vec<nfa::TokenId>,
}

impl Lexer {
    /// The number of states of the automaton.
    pub fn state_count(&self) -> usize {
        self.dfa.len() - 1
    }

    /// Whether the lexer must remember failed scans to stay linear.
    fn needs_memo(&self) -> bool {
        self.risky.contains(&true)
    }

    /// The token that wins in `state`.
    fn winner(&self, state: State) -> Option<nfa::TokenId> {
        self.ranks.best(&self.dfa.matches[state.index()])
    }
}
