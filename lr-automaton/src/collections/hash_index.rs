//! Finds entries by hash, for callers that keep the entries in flat arrays of their own.

use super::{Jagged, NONE, filled};

/// Spreads the bits of `value` over the whole word.
#[inline(always)]
pub(crate) fn mix(value: u64) -> u64 {
    let product = (value ^ 0x243f_6a88_85a3_08d3) as u128 * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

/// Maps hashes to entry numbers, which count up from 0 in the order of insertion.
pub(crate) struct HashIndex {
    /// Open addressing, at most half full, with a power-of-two length.
    slots: Box<[Slot]>,
    len: usize,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    entry: u32,
}

const VACANT: Slot = Slot {
    hash: 0,
    entry: NONE,
};

impl HashIndex {
    pub fn new() -> Self {
        Self {
            slots: filled(VACANT, 64),
            len: 0,
        }
    }

    /// The entry with this hash that `is_equal` accepts. If there is none, the next number is
    /// filed under the hash and returned, and the caller must store that entry.
    pub fn intern(&mut self, hash: u64, is_equal: &dyn Fn(usize) -> bool) -> usize {
        let hash = hash as u32;
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].entry != NONE {
            let slot = self.slots[at];
            if slot.hash == hash && is_equal(slot.entry as usize) {
                return slot.entry as usize;
            }
            at = (at + 1) & mask;
        }
        self.slots[at] = Slot {
            hash,
            entry: self.len as u32,
        };
        self.len += 1;
        if self.len * 2 > mask {
            self.grow();
        }
        self.len - 1
    }

    /// As [`Self::intern`], where the entries are `rows`. A new `row` is added to them.
    pub fn intern_row<T: Clone + PartialEq>(
        &mut self,
        hash: u64,
        row: &[T],
        rows: &mut Jagged<T>,
    ) -> usize {
        let number = self.intern(hash, &|known| rows.row(known) == row);
        if number == rows.row_count() {
            rows.push_row(row);
        }
        number
    }

    fn grow(&mut self) {
        let mut slots = filled(VACANT, self.slots.len() * 4);
        let mask = slots.len() - 1;
        for slot in &self.slots {
            if slot.entry != NONE {
                let mut at = slot.hash as usize & mask;
                while slots[at].entry != NONE {
                    at = (at + 1) & mask;
                }
                slots[at] = *slot;
            }
        }
        self.slots = slots;
    }
}
