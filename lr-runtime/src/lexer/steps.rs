//! The small steps that generated lexers and the table-driven scan are written in.

use super::Text;
use crate::array::Array;

/// What [`peek`] and [`first_byte`] give at the end of the text.
pub const NO_BYTE: u32 = u32::MAX;

/// The entry for the byte at `at` in a table of 256 little-endian numbers.
#[inline(always)]
pub fn first_byte<const N: usize>(bytes: &[u8], at: usize, table: &[u8; N]) -> u32 {
    if at < bytes.len() {
        Array {
            bytes: table,
            width: N / 256,
        }
        .get(bytes[at] as usize)
    } else {
        NO_BYTE
    }
}

/// The byte at `at`.
#[inline(always)]
pub fn peek(bytes: &[u8], at: usize) -> u32 {
    if at < bytes.len() {
        bytes[at] as u32
    } else {
        NO_BYTE
    }
}

/// Whether `tail` stands at `at`.
#[inline]
pub fn follows(bytes: &[u8], at: usize, tail: &[u8]) -> bool {
    bytes.get(at..at + tail.len()) == Some(tail)
}

/// The number of bytes of the UTF-8 character that starts at `at`.
#[inline]
pub fn char_width(bytes: &[u8], at: usize) -> usize {
    bytes[at].leading_ones().max(1) as usize
}

/// The first offset from `at` on whose byte has a 0 in `members`, or the end.
#[inline]
pub fn skip_listed(bytes: &[u8], mut at: usize, members: &[u8; 256]) -> usize {
    while at < bytes.len() && members[bytes[at] as usize] != 0 {
        at += 1;
    }
    at
}

/// Where the token from `start` to `end` ends once the user's `extend` function has had its say,
/// or `None` if that gives no character boundary of the text.
pub fn extend<'src, T: Text + ?Sized>(
    text: &'src T,
    start: usize,
    end: usize,
    function: impl FnOnce(&'src T, &'src T) -> Option<usize>,
) -> Option<usize> {
    let rest = text.between(end, text.as_ref().len())?;
    let more = function(text.between(start, end)?, rest)?;
    rest.between(0, more).map(|_| end + more)
}

/// Entry `index` of a table of little-endian `u32`.
#[inline(always)]
pub(super) fn u32_at(table: &[u8], index: usize) -> u32 {
    Array {
        bytes: table,
        width: 4,
    }
    .get(index)
}

/// The eight bytes at `at` as a little-endian number, with zeros for any past the end.
#[inline(always)]
pub(super) fn word_at(bytes: &[u8], at: usize) -> u64 {
    let rest = &bytes[at..];
    match rest.first_chunk() {
        Some(word) => u64::from_le_bytes(*word),
        None => short_word(rest),
    }
}

#[cold]
fn short_word(bytes: &[u8]) -> u64 {
    let append = |word, &byte| word << 8 | u64::from(byte);
    bytes.iter().rev().fold(0, append)
}
