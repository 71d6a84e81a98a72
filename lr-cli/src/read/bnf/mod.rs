//! The reader of textbook BNF: text → lines → symbols → a grammar.

mod characters;
mod lines;
mod resolve;
mod symbols;

use super::GrammarFile;
use crate::diagnostic::Diagnostic;
use crate::source::Notation;

/// Reads the decoded text of a BNF file.
pub fn read(text: &str) -> Result<GrammarFile, Vec<Diagnostic>> {
    let lines = lines::classify(text)?;
    let draft = resolve::resolve(text, lines)?;
    draft.finish(Notation::Bnf)
}
