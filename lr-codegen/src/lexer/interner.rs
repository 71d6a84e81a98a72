//! Numbers distinct lists of `u32` from 0, in the order in which they are first seen.
//!
//! A `HashMap<Vec<u32>, u32>` would do, but unoptimised it is several times slower.

const EMPTY: u32 = u32::MAX;

pub(super) struct Interner {
    /// The lists, end to end.
    items: Vec<u32>,
    /// List `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// The numbers of the lists, by hash, with linear probing. At most half are filled.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self {
            items: Vec::new(),
            bounds: vec![0],
            slots: vec![EMPTY; 64],
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.items[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The number of `list`. If the list is new, that is what [`Self::len`] was before.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let slot = self.slot(list);
        if self.slots[slot] != EMPTY {
            return self.slots[slot] as usize;
        }
        let number = self.len();
        self.slots[slot] = number as u32;
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        number
    }

    /// The slot that holds `list`, or the empty one where it belongs.
    fn slot(&self, list: &[u32]) -> usize {
        let (mut hash, mut rest) = (1_u64, list);
        while let [item, tail @ ..] = rest {
            hash = (hash ^ hash >> 32 ^ *item as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            rest = tail;
        }
        let slots = &self.slots[..];
        let mut slot = (hash >> 32) as usize & (slots.len() - 1);
        while slots[slot] != EMPTY && self.get(slots[slot] as usize) != list {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; 4 * self.slots.len()];
        for number in 0..self.len() {
            let slot = self.slot(self.get(number));
            self.slots[slot] = number as u32;
        }
    }
}
