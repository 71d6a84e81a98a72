//! The baseline's arithmetic. LALRPOP turns precedence into tiers, so there is one form only.

use logos::Logos;

lalrpop_util::lalrpop_mod!(grammar, "/arithmetic.rs");

#[derive(Logos, Clone, Debug)]
#[logos(skip r" +")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u64),
}

pub fn evaluate(text: &str) -> Result<u64, crate::Error<Token>> {
    grammar::SumParser::new().parse(crate::tokens(text))
}
