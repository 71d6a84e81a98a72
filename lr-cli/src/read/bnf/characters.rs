//! Which characters are blanks, bars, primes and parts of names, in the forms that slides give
//! them.

use crate::read::decode::UNDECODED;

pub(super) const PRIMES: [char; 5] = ['\'', '′', '’', '‘', '´'];

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}'
        )
}

pub(super) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '｜' | '∣' | '│')
}

pub(super) fn is_unreadable(c: char) -> bool {
    c == UNDECODED || (c.is_control() && !c.is_whitespace())
}

/// Letters, digits and the accents that follow them in decomposed text.
pub(super) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}')
}

/// A name with its primes and spaces written one way.
pub(super) fn canonical(name: &str) -> String {
    name.chars().map(canonical_char).collect()
}

pub(super) fn canonical_char(c: char) -> char {
    match c {
        _ if PRIMES.contains(&c) => '\'',
        _ if is_blank(c) => ' ',
        _ => c,
    }
}

/// Whether a rule may have this name: `E'`, `if-stmt` or `<if statement>`.
pub(super) fn is_name(name: &str) -> bool {
    let name = name.trim_end_matches('\'');
    let is_plain =
        name.starts_with(is_word) && name.chars().all(|c| is_word(c) || "-.'".contains(c));
    let inside = name
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    is_plain || inside.is_some_and(|inside| !inside.is_empty() && !inside.contains(['<', '>']))
}
