//! The wording of messages: lists of tokens, quoted input, and the escapes that keep them one line.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display, Write};

use crate::syntax::Syntax;

/// A message lists this many tokens, and counts the rest.
const MAX_LISTED: usize = 8;
/// A message quotes this many characters of a token.
const MAX_QUOTED: usize = 24;

/// Writes ``expected `(`, `-` or a number``.
pub(crate) fn write_expected(out: &mut dyn Write, names: &[&str]) -> fmt::Result {
    out.write_str("expected ")?;
    write_list(out, names.iter(), [", ", " or ", " or one of "])
}

/// Writes `items` with the first joint between them and the second before the last. A long list
/// ends with the third joint and a count.
pub(crate) fn write_list(
    out: &mut dyn Write,
    items: impl ExactSizeIterator<Item: Display>,
    [between, before_last, before_count]: [&str; 3],
) -> fmt::Result {
    let count = items.len();
    let listed = if count > MAX_LISTED + 1 {
        MAX_LISTED
    } else {
        count
    };
    for (index, item) in items.take(listed).enumerate() {
        let joint = match index {
            0 => "",
            _ if index + 1 == count => before_last,
            _ => between,
        };
        write!(out, "{joint}{item}")?;
    }
    if listed < count {
        write!(out, "{before_count}{} more", count - listed)?;
    }
    Ok(())
}

/// A token of the input: the start of its `text` in backticks if that is known, else its name.
pub(crate) fn describe_found(syntax: &Syntax, terminal: u32, text: Option<&[u8]>) -> String {
    let Some(text @ [_, ..]) = text else {
        return syntax.name(terminal).into();
    };
    let is_invalid = terminal == syntax.tables.terminals;
    let kind = if is_invalid { "the invalid token " } else { "" };
    // One more character than is quoted, at four bytes each, tells whether there are more.
    let head = String::from_utf8_lossy(&text[..text.len().min(4 * (MAX_QUOTED + 1))]);
    match head.char_indices().nth(MAX_QUOTED) {
        Some((cut, _)) => format!("{kind}`{}…`", &head[..cut]),
        None => format!("{kind}`{head}`"),
    }
}

/// Whether `character` could end a line, steer a terminal, or reorder the text around it.
pub(crate) fn needs_escape(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// Passes text on, with an escape for each character that [`needs_escape`].
pub(crate) struct OneLine<'a>(pub(crate) &'a mut dyn Write);

impl Write for OneLine<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut plain = 0;
        for (offset, character) in text.char_indices() {
            if needs_escape(character) {
                self.0.write_str(&text[plain..offset])?;
                write!(self.0, "{}", character.escape_default())?;
                plain = offset + character.len_utf8();
            }
        }
        self.0.write_str(&text[plain..])
    }
}
