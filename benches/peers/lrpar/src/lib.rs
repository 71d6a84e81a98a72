//! The grammars for lrpar, with recovery off. Each lexer's patterns are compiled only once.

use std::sync::LazyLock;

use baseline::json::Json;
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, lrlex_mod};
use lrpar::{LexParseError, lrpar_mod};

lrlex_mod!("arithmetic.l");
lrpar_mod!("arithmetic.y");
lrlex_mod!("json.l");
lrpar_mod!("json.y");

type Lexer = LazyLock<LRNonStreamingLexerDef<DefaultLexerTypes>>;
type Errors = Vec<LexParseError<u32, DefaultLexerTypes>>;

pub fn parse_json(text: &str) -> Result<Json<'_>, Errors> {
    static LEXER: Lexer = LazyLock::new(json_l::lexerdef);
    let (value, errors) = json_y::parse(&LEXER.lexer(text));
    value.ok_or(errors)
}

pub fn evaluate(text: &str) -> Result<u64, Errors> {
    static LEXER: Lexer = LazyLock::new(arithmetic_l::lexerdef);
    let (value, errors) = arithmetic_y::parse(&LEXER.lexer(text));
    value.ok_or(errors)
}
