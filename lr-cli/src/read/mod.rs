//! A grammar file in any notation in; a [`GrammarFile`] or a list of errors out.

mod augment;
mod bnf;
mod decode;
mod draft;
mod rust;
mod yacc;

use std::ops::Range;

use lr_automaton::{Algorithm, ConflictCounts, Grammar, TerminalId};
use lr_codegen::lexer::Lexer;

use crate::diagnostic::Diagnostic;
use crate::source::Notation;

pub use bnf::read as bnf;
pub use decode::{Decoded, decode};
pub(crate) use rust::Invocation;
pub use rust::read as rust;
pub use yacc::read as yacc;

/// A grammar, and all else that its file says.
pub struct GrammarFile {
    /// The augmented grammar, without useless rules.
    pub grammar: Grammar,
    /// The file's notation.
    pub notation: Notation,
    /// The construction that the file asks for, or its notation's default.
    pub algorithm: Algorithm,
    /// The most states that the file allows.
    pub max_states: usize,
    /// The conflicts that the file declares.
    pub expected_conflicts: ConflictCounts,
    /// How each alternative is written, by its id.
    pub written: Vec<Written>,
    /// The string aliases of yacc tokens.
    pub aliases: Vec<(TerminalId, String)>,
    /// The file's own name for the end of the input, if a rule holds it. It is a terminal like any
    /// other, since no production may hold [`TerminalId::END`].
    pub end_token: Option<TerminalId>,
    /// The lexer of a Rust grammar, unless its tokens come from another.
    pub lexer: Option<Lexer>,
    /// What is doubtful in the file.
    pub warnings: Vec<Diagnostic>,
    /// What the macro rejects even if the conflicts are as declared.
    pub endless_lists: Vec<Diagnostic>,
}

/// What the source has of an alternative, beyond its symbols.
#[derive(Debug, Clone, Default)]
pub struct Written {
    /// Where its symbols are.
    pub place: Range<usize>,
    /// Where its yacc action is, braces included.
    pub action: Option<Range<usize>>,
    /// The name after its `%prec`.
    pub prec: Option<String>,
}
