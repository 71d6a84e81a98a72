//! Finds the end of embedded C or C++, passing over its strings, characters and comments.

/// The length of the `{ … }` that `text` starts with, or `None` if it is never closed.
pub(super) fn braced_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    length_until(text, |rest| {
        match rest {
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] | [b'%', b'>', ..] => depth = depth.saturating_sub(1),
            _ => {}
        }
        (depth == 0 && rest[0] == b'}').then_some(1)
    })
}

/// The length of the `%{ … %}` that `text` starts with, or `None` if it is never closed.
pub(super) fn prologue_length(text: &str) -> Option<usize> {
    length_until(text, |rest| rest.starts_with(b"%}").then_some(2))
}

/// Offers each position in plain code to `closer`, until that gives the length of a closing mark.
fn length_until(text: &str, mut closer: impl FnMut(&[u8]) -> Option<usize>) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        let rest = &bytes[at..];
        at += match rest {
            [b'/', b'*', ..] => 4 + text[at + 2..].find("*/")?,
            [b'/', b'/', ..] => line_length(rest),
            [b'"' | b'\'', ..] => quoted_length(rest).unwrap_or(1),
            // After an unclosed quote, each escaped one would be followed to the end of the line.
            [b'\\', b'"' | b'\'', ..] => 2,
            [b'R', b'"', ..] => raw_string_length(&text[at..]).unwrap_or(1),
            [b'0'..=b'9', ..] => number_length(rest),
            // `u8'}'` is a character, although its quote follows a digit.
            [b'u', b'8', ..] => 2,
            _ => match closer(rest) {
                Some(length) => return Some(at + length),
                None => 1,
            },
        };
    }
    None
}

/// A backslash at the end of a line joins the next one to it.
fn line_length(rest: &[u8]) -> usize {
    let end = rest
        .windows(2)
        .position(|pair| pair[1] == b'\n' && pair[0] != b'\\');
    end.map_or(rest.len(), |at| at + 1)
}

/// The length of the literal that `rest` starts with, if its quote closes on the same line.
pub(super) fn quoted_length(rest: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *rest.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == rest[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// C++'s `R"tag( … )tag"`.
fn raw_string_length(rest: &str) -> Option<usize> {
    /// The C++ standard's limit.
    const LONGEST_TAG: usize = 16;
    let open = rest
        .bytes()
        .take(3 + LONGEST_TAG)
        .position(|byte| byte == b'(')?;
    let tag = &rest[2..open];
    if tag.contains([' ', '"', '\n', ')']) {
        return None;
    }
    let close = format!("){tag}\"");
    Some(rest.find(&close).map_or(rest.len(), |at| at + close.len()))
}

/// A quote between two digits, as in `1'000`, opens no character.
fn number_length(rest: &[u8]) -> usize {
    let mut at = 1;
    loop {
        match rest[at..] {
            [digit, ..] if digit.is_ascii_hexdigit() || digit == b'x' => at += 1,
            [b'\'', digit, next, ..] if digit.is_ascii_hexdigit() && next != b'\'' => at += 2,
            _ => return at,
        }
    }
}
