//! Slides sparse rows over each other into one array, so that no two entries collide.
//!
//! Equal rows are stored once, and different rows never start at one position. An entry that is
//! marked with the column asked for therefore belongs to the row asked for.

use super::Array;
use super::rows::Entry;
use crate::collections::{HashIndex, Jagged, Pairs, bits, filled, mix};

/// How far before the previous row of its length, in words of 64 positions, the search for a row's
/// place begins. Searching from the start each time would take quadratic time.
const LOOK_BACK: usize = 16;

pub(super) struct Comb {
    columns: usize,
    rows: Jagged<Entry>,
    by_entries: HashIndex,
}

pub(super) struct Placed {
    bases: Box<[u32]>,
    /// The column of the entry at each position, or the number of columns where there is none.
    pub checks: Array,
    pub codes: Array,
}

impl Placed {
    /// Where each of the given rows of the comb starts.
    pub fn bases_of(&self, rows: &[usize]) -> Array {
        Array::new(&rows.iter().map(|&row| self.bases[row]).collect::<Vec<_>>())
    }
}

impl Comb {
    pub fn new(columns: usize) -> Self {
        Self {
            columns,
            rows: Jagged::new(),
            by_entries: HashIndex::new(),
        }
    }

    /// Returns the number of the row in the comb.
    pub fn add(&mut self, entries: &[Entry]) -> usize {
        let mut hash = 0;
        for entry in entries {
            hash = mix(hash ^ (entry.column as u64) << 32 ^ entry.code as u64);
        }
        self.by_entries.intern_row(hash, entries, &mut self.rows)
    }

    /// Puts each row at the first place where it fits, the longest rows first.
    pub fn place(&self) -> Placed {
        let mut by_length = Pairs::default();
        for row in 0..self.rows.row_count() {
            by_length.add(self.rows.row(row).len(), row);
        }
        let by_length = by_length.into_rows(self.columns + 1);
        let mut space = Space {
            columns: self.columns,
            entries: Vec::new(),
            bases: Vec::new(),
        };
        let mut bases = filled(0, self.rows.row_count());
        let mut end = 0;
        for length in (0..=self.columns).rev() {
            let mut word = 0;
            for &row in by_length.row(length) {
                let base = space.occupy(self.rows.row(row as usize), word);
                bases[row as usize] = base as u32;
                word = word.max((base / 64).saturating_sub(LOOK_BACK));
                end = end.max(base + self.columns);
            }
        }
        let mut checks = filled(self.columns as u32, end);
        let mut codes = filled(0, end);
        for (row, &base) in bases.iter().enumerate() {
            for entry in self.rows.row(row) {
                checks[(base + entry.column) as usize] = entry.column;
                codes[(base + entry.column) as usize] = entry.code;
            }
        }
        Placed {
            bases,
            checks: Array::new(&checks),
            codes: Array::new(&codes),
        }
    }
}

/// Sets of positions. Both reach at least a row's width beyond their last member.
struct Space {
    columns: usize,
    /// Where an entry lies.
    entries: Vec<u64>,
    /// Where a row starts.
    bases: Vec<u64>,
}

impl Space {
    /// Takes the first base, in `first_word` or later, at which `row` fits.
    fn occupy(&mut self, row: &[Entry], first_word: usize) -> usize {
        let base = if self.bases.is_empty() {
            0
        } else {
            self.first_fit(row, first_word)
        };
        let words = (base + 2 * self.columns) / 64 + 3;
        if self.bases.len() < words {
            self.bases.resize(words, 0);
            self.entries.resize(words, 0);
        }
        bits::insert(&mut self.bases, base);
        for entry in row {
            bits::insert(&mut self.entries, base + entry.column as usize);
        }
        base
    }

    /// Tries the 64 bases of a word at once.
    fn first_fit(&self, row: &[Entry], mut word: usize) -> usize {
        let entries = self.entries.as_slice();
        let bases = self.bases.as_slice();
        let count = row.len();
        loop {
            let (mut free, mut at) = (!bases[word], 0);
            while free != 0 && at < count {
                let column = row[at].column as usize;
                let low = word + column / 64;
                let window = (entries[low + 1] as u128) << 64 | entries[low] as u128;
                free &= !((window >> (column % 64)) as u64);
                at += 1;
            }
            if free != 0 {
                return word * 64 + free.trailing_zeros() as usize;
            }
            word += 1;
        }
    }
}
