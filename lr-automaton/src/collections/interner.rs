//! Numbers distinct lists of `u32` from 0, in the order in which they are first seen.

use super::{HashIndex, Jagged, mix};

/// A `HashMap<Vec<u32>, usize>` would do, but unoptimised it is several times slower.
pub struct Interner {
    lists: Jagged<u32>,
    by_items: HashIndex,
}

impl Default for Interner {
    fn default() -> Self {
        Self {
            lists: Jagged::new(),
            by_items: HashIndex::new(),
        }
    }
}

impl Interner {
    /// How many lists there are.
    pub fn count(&self) -> usize {
        self.lists.row_count()
    }

    /// The list with this number.
    pub fn get(&self, number: usize) -> &[u32] {
        self.lists.row(number)
    }

    /// The number of `list`. If the list is new, that is what [`Self::count`] was before.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let (mut hash, mut rest) = (0, list);
        while let [item, tail @ ..] = rest {
            hash = mix(hash ^ *item as u64);
            rest = tail;
        }
        self.by_items.intern_row(hash, list, &mut self.lists)
    }
}
