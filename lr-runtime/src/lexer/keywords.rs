//! Tells a keyword from a name, once a regular expression has matched the word.
//!
//! Keeping keywords out of the automaton keeps it small, and lets one loop scan every word.

use super::steps::{u32_at, word_at};

/// 2^64 divided by the golden ratio, which spreads keys evenly over the high bits.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The bytes of an entry before the rest of its text.
const HEADER: usize = 16;

/// The bit of an entry's terminal that makes it contextual.
const CONTEXTUAL: u32 = 1 << 31;

/// A hash table of literals, with linear probing. Numbers are little-endian.
#[derive(Debug)]
pub struct Keywords<'t> {
    /// Offsets (`u32`) into `entries`, or 0. Their number is a power of two, and some are 0.
    pub slots: &'t [u8],
    /// For each keyword: its first eight bytes, padded with zeros; its length (`u32`); its
    /// terminal (`u32`); and the rest of its text.
    pub entries: &'t [u8],
    /// Whether ASCII letter case is ignored. The entries are then in lower case.
    pub ignore_case: bool,
}

impl Keywords<'_> {
    /// The terminal of the keyword from `start` to `end`, unless it is contextual and `accepts`
    /// refuses it. The range is not empty.
    #[inline(always)]
    pub fn find(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        mut accepts: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        let length = end - start;
        let mut head = word_at(bytes, start) & (u64::MAX >> (64 - 8 * length.min(8)));
        if self.ignore_case {
            head = lower_case(head);
        }
        // The generator files each keyword under this same hash.
        let key = head ^ ((length as u64) << 8 | u64::from(bytes[end - 1] | 0x20)).rotate_right(16);
        let count = self.slots.len() / 4;
        let mut slot = (key.wrapping_mul(MULTIPLIER) >> (64 - count.trailing_zeros())) as usize;
        loop {
            let offset = u32_at(self.slots, slot) as usize;
            if offset == 0 {
                return None;
            }
            let header = &self.entries[offset..offset + HEADER];
            if word_at(header, 0) == head
                && u32_at(header, 2) as usize == length
                && (length <= 8 || self.has_tail(offset, &bytes[start + 8..end]))
            {
                let terminal = u32_at(header, 3);
                let is_taken = terminal & CONTEXTUAL == 0 || accepts(terminal & !CONTEXTUAL);
                return is_taken.then_some(terminal & !CONTEXTUAL);
            }
            slot = (slot + 1) & (count - 1);
        }
    }

    #[inline]
    fn has_tail(&self, offset: usize, tail: &[u8]) -> bool {
        let known = &self.entries[offset + HEADER..][..tail.len()];
        if self.ignore_case {
            known.eq_ignore_ascii_case(tail)
        } else {
            known == tail
        }
    }
}

/// `word` with each ASCII capital in lower case.
#[inline(always)]
fn lower_case(word: u64) -> u64 {
    word | super::vector::bytes_within(word, b'A', b'Z') >> 2
}
