//! JSON into the baseline's type.

use baseline::json::Json;
use logos::Logos;

lalrpop_util::lalrpop_mod!(
    #[allow(
        clippy::vec_init_then_push,
        reason = "a list must start with the baseline's capacity"
    )]
    grammar,
    "/json.rs"
);

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'src> {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'src str),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'src str),
}

impl std::fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

pub fn parse(text: &str) -> Result<Json<'_>, crate::Error<Token<'_>>> {
    grammar::ValueParser::new().parse(crate::tokens(text))
}
