//! The places that a search has been to, by their fingerprints.

/// Adds a word to a fingerprint.
#[inline(always)]
pub(crate) fn mix(print: u64, word: u64) -> u64 {
    crate::collections::mix(print ^ word)
}

/// A count for each fingerprint, in an open-addressed table, which is far quicker than `HashMap`
/// when unoptimised. Two places with one fingerprint could only make a search miss an example.
pub(crate) struct Seen {
    /// A count of zero marks a free slot.
    slots: Vec<(u64, u32)>,
    used: usize,
}

impl Seen {
    pub fn new() -> Self {
        Self {
            slots: vec![(0, 0); 64],
            used: 0,
        }
    }

    pub fn count(&self, print: u64) -> u32 {
        self.slots[self.slot(print)].1
    }

    /// Counts a visit, and says whether it is the first.
    pub fn visit(&mut self, print: u64) -> bool {
        if 2 * self.used >= self.slots.len() {
            let larger = vec![(0, 0); 4 * self.slots.len()];
            for entry in std::mem::replace(&mut self.slots, larger) {
                if entry.1 != 0 {
                    let slot = self.slot(entry.0);
                    self.slots[slot] = entry;
                }
            }
        }
        let slot = self.slot(print);
        let count = self.slots[slot].1;
        self.slots[slot] = (print, count + 1);
        self.used += usize::from(count == 0);
        count == 0
    }

    fn slot(&self, print: u64) -> usize {
        let slots = &self.slots[..];
        let mask = slots.len() - 1;
        let mut slot = print as usize & mask;
        while slots[slot].1 != 0 && slots[slot].0 != print {
            slot = (slot + 1) & mask;
        }
        slot
    }
}
