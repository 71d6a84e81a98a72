//! Scans that are known to fail, so that falling back to a shorter match stays linear.
//!
//! This is the memo of Reps, "Maximal-munch tokenization in linear time" (1998), thinned out: a
//! state is noted only where a scan enters a new block of the text. A scan that has joined a failed
//! one thus stops within a block, and the memo takes about as many bytes as the text it covers.

use alloc::vec::Vec;

/// The bytes in a block.
pub(super) const BLOCK: usize = 16;

/// Pairs of a state and a block, from whose first character that state reaches no match.
#[derive(Debug, Clone, Default)]
pub struct DeadEnds {
    /// For each block, the link to its latest entry. A link is a position plus one, or 0 for none.
    latest: Vec<usize>,
    /// A state, and the link to the entry before it in the same block.
    entries: Vec<(u16, usize)>,
}

impl DeadEnds {
    /// Whether a failed scan was noted at or beyond `at`. Code that does not consult the memo must
    /// not enter a loop of states that match nothing there.
    #[inline]
    pub fn reach(&self, at: usize) -> bool {
        at / BLOCK < self.latest.len()
    }

    pub(super) fn contains(&self, state: u16, block: usize) -> bool {
        let mut link = self.latest.get(block).copied().unwrap_or(0);
        while link != 0 {
            let (noted, earlier) = self.entries[link - 1];
            if noted == state {
                return true;
            }
            link = earlier;
        }
        false
    }

    pub(super) fn insert(&mut self, state: u16, block: usize) {
        if self.latest.len() <= block {
            self.latest.resize(block + 1, 0);
        }
        self.entries.push((state, self.latest[block]));
        self.latest[block] = self.entries.len();
    }
}
