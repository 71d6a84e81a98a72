//! The texts that tokens are drawn from, between spaces. A repeated one is drawn more often.

use super::Rng;

pub const NAMES: &str = "i k v n x y self item count index value result buffer options config node \
    parent callback line_number _private MAX_SIZE tmp2 endpoint format ending notes";
pub const FIELDS: &str =
    "name size next left right width height id kind data length on_change __index";
pub const LIBRARY: &str =
    "print pairs ipairs type assert tostring require setmetatable pcall select";
pub const NUMBERS: &str =
    "0 1 1 2 3 10 42 255 1024 65536 0.5 3.14159 1e-9 2.5E+3 .25 7. 0xff 0XA.8p-2 0x.1 0xe";
pub const WORDS: &str = "the a of value is not found when table must be empty cache and retry \
    invalid argument end function returns each entry before naïve größe";
pub const ESCAPES: &str = r#"\n \t \\ \" \' \065 \0 \x41 \u{20AC} \z \255 %d %s"#;
pub const BINARY: &str = "+ + - - * / // % ^ .. .. == == ~= < <= > >= and and or or & | ~ << >>";
pub const UNARY: &str = "not not - # # ~";
/// What a mutation may put in: every other kind of token, and some text that is no token.
pub const OTHERS: &str = r#"break do else elseif end false for function goto if in local nil repeat
    return then true until while = ( ) { } [ ] :: ; : , . ... x "s" [[s]] 1
    3x 1..2 0x 1e+ "\q" "\256" "\xg" "\u{80000000}" " [=[ [= ! $ --[["#;

/// One of `words`.
pub fn draw(rng: &mut Rng, words: &'static str) -> &'static str {
    let words: Vec<_> = words.split_whitespace().collect();
    words[rng.below(words.len())]
}
