//! What the lexer is built from: the grammar's tokens and skips, with all names resolved.

use lr_automaton::TerminalId;
use proc_macro2::{Span, TokenStream};

/// Everything that decides a grammar's lexer.
#[derive(Debug, Clone)]
pub struct LexerSpec {
    /// Tokens, literals and skips, in source order.
    pub tokens: Vec<TokenSpec>,
    /// The names of the modes. Mode 0 is `main`.
    pub modes: Vec<String>,
    /// Whether the input is `[u8]` rather than `str`.
    pub bytes: bool,
    /// Whether literals match in any ASCII letter case.
    pub case_insensitive: bool,
    /// The terminal that stands for text that is no token: one past the grammar's last.
    pub invalid: TerminalId,
}

/// One token, literal or skip.
#[derive(Debug, Clone)]
pub struct TokenSpec {
    /// What messages call it, ready to print: `` `NUM` ``, `"+"` or `this skip`.
    pub name: String,
    /// What it matches.
    pub pattern: Pattern,
    /// Where the pattern is written.
    pub span: Span,
    /// The terminal that it yields, or `None` for a skip.
    pub terminal: Option<TerminalId>,
    /// Its `#[priority]`.
    pub priority: i64,
    /// Whether it is taken only where the parser can accept it.
    pub contextual: bool,
    /// The path after `extend`.
    pub extend: Option<TokenStream>,
    /// The modes that it is in, as positions in [`LexerSpec::modes`].
    pub modes: Vec<usize>,
    /// What taking it does to the mode.
    pub change: Option<ModeChange>,
}

/// The text of a token.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Pattern {
    /// Exactly this text.
    Literal(String),
    /// A regular expression in the syntax of the `regex` crate, not yet checked.
    Regex(String),
}

/// A `#[push]` or a `#[pop]`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ModeChange {
    /// Enters the mode at this position in [`LexerSpec::modes`].
    Push(usize),
    /// Returns to the mode before, or stays in `main`.
    Pop,
}
