//! The reader of yacc and Bison files: text → tokens → declarations and rules → a grammar.

mod code;
mod parser;
mod resolve;
mod tokens;

use super::GrammarFile;
use crate::diagnostic::Diagnostic;
use crate::source::Notation;

/// Reads the decoded text of a yacc or Bison file.
pub fn read(text: &str) -> Result<GrammarFile, Vec<Diagnostic>> {
    let tokens = tokens::scan(text)?;
    let file = parser::parse(text, &tokens)?;
    resolve::resolve(text, file)?.finish(Notation::Yacc)
}
