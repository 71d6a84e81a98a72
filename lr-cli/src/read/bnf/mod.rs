//! The reader of textbook BNF: text → lines → symbols → a grammar.

mod lines;
mod resolve;
mod symbols;

use super::GrammarFile;
use crate::diagnostic::Diagnostic;
use crate::source::Notation;

/// Reads the decoded text of a BNF file.
pub fn read(text: &str) -> Result<GrammarFile, Vec<Diagnostic>> {
    let lines = lines::classify(text)?;
    let draft = resolve::resolve(text, lines).map_err(|error| vec![error])?;
    draft.finish(Notation::Bnf)
}
