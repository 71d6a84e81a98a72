//! The grammars for LALRPOP, with tokens from Logos, which is much faster than its own lexer.

pub mod arithmetic;
pub mod json;

use logos::Logos;

/// Text that is no token.
#[derive(Debug)]
pub struct InvalidToken(usize);

impl std::fmt::Display for InvalidToken {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "invalid token at {}", self.0)
    }
}

/// The error of a parser over the tokens `T`.
pub type Error<T> = lalrpop_util::ParseError<usize, T, InvalidToken>;

/// Logos's tokens in the form that LALRPOP reads.
pub fn tokens<'src, T: Logos<'src, Extras = ()>>(
    source: &'src T::Source,
) -> impl Iterator<Item = Result<(usize, T, usize), InvalidToken>> {
    T::lexer(source).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(_) => Err(InvalidToken(span.start)),
    })
}
