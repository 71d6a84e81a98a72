//! Lua's tokens, with the patterns of `examples/lua/grammar.rs`.

use logos::{Lexer, Logos};

use crate::tree::Text;

#[derive(Logos, Clone, Debug)]
#[logos(utf8 = false)]
#[logos(skip r"(?-u)\s+")]
#[logos(skip(
    r"(?-u)--(\[=*|(\[=*[^\[=\r\n]|[^\[\r\n])[^\r\n]*)?",
    allow_greedy = true
))]
#[logos(skip(r"--\[=*\[", callback = |lexer| long_bracket(lexer).map(drop).ok_or(())))]
#[logos(subpattern escape = r#"(?x-u)
    [abfnrtv\\"'] | \r\n? | \n\r? | z\s* | [01]\d\d | 2[0-4]\d | 25[0-5]
    | x[[:xdigit:]]{2} | u\{ 0* [0-7]? [[:xdigit:]]{1,7} \}
"#)]
pub enum Token<'src> {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*", text)]
    Name(Text<'src>),
    #[regex(r"(?xi-u) ( \d+ \.? \d* | \. \d+ ) ( e [+-]? \d+ )?", text)]
    #[regex(
        r"(?xi-u) 0x ( [\da-f]+ \.? [\da-f]* | \. [\da-f]+ ) ( p [+-]? \d+ )?",
        text
    )]
    Number(Text<'src>),
    #[regex(
        r#"(?x-u) " ( \d | (\\\d\d?)* ( [^"\\\r\n\d] | \\ (?&escape) ) )* (\\\d\d?)* ""#,
        text
    )]
    #[regex(
        r#"(?x-u) ' ( \d | (\\\d\d?)* ( [^'\\\r\n\d] | \\ (?&escape) ) )* (\\\d\d?)* '"#,
        text
    )]
    #[regex(r"\[=*\[", long_bracket)]
    String(Text<'src>),
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Pound,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    LtLt,
    #[token(">>")]
    GtGt,
    #[token("==")]
    EqEq,
    #[token("~=")]
    TildeEq,
    #[token("<=")]
    LtEq,
    #[token(">=")]
    GtEq,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("=")]
    Eq,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    ColonColon,
    #[token(";")]
    Semi,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    DotDot,
    #[token("...")]
    Ellipsis,
}

fn text<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Text<'src> {
    Text(lexer.slice())
}

/// Takes all up to the end of the `]==]` with as many `=` as the opening bracket.
fn long_bracket<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Option<Text<'src>> {
    let level = lexer.slice().iter().filter(|&&byte| byte == b'=').count();
    loop {
        lexer.bump(lexer.remainder().iter().position(|&byte| byte == b']')? + 1);
        let rest = lexer.remainder();
        if rest.get(level) == Some(&b']') && rest[..level].iter().all(|&byte| byte == b'=') {
            lexer.bump(level + 1);
            return Some(text(lexer));
        }
    }
}
