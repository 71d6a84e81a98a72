//! Sets of small numbers as slices of words, and matrices with one such set in each row.

use super::{filled, mix};

/// An empty set with room for the numbers below `bound`.
pub(crate) fn empty(bound: usize) -> Box<[u64]> {
    filled(0, bound.div_ceil(64))
}

#[inline(always)]
pub(crate) fn contains(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 != 0
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

#[inline(always)]
pub(crate) fn remove(set: &mut [u64], bit: usize) {
    set[bit / 64] &= !(1 << (bit % 64));
}

pub(crate) fn union(set: &mut [u64], other: &[u64]) {
    let (mut word, words) = (0, set.len());
    while word < words {
        set[word] |= other[word];
        word += 1;
    }
}

pub(crate) fn intersect(set: &mut [u64], other: &[u64]) {
    let (mut word, words) = (0, set.len());
    while word < words {
        set[word] &= other[word];
        word += 1;
    }
}

/// Removes from `wanted` what is `taken`, adds the rest to `taken`, and counts it.
pub(crate) fn claim(wanted: &mut [u64], taken: &mut [u64]) -> u32 {
    let (mut count, mut word, words) = (0, 0, wanted.len());
    while word < words {
        wanted[word] &= !taken[word];
        taken[word] |= wanted[word];
        count += wanted[word].count_ones();
        word += 1;
    }
    count
}

pub(crate) fn hash(set: &[u64]) -> u64 {
    let (mut hash, mut word, words) = (0, 0, set.len());
    while word < words {
        hash = mix(hash ^ set[word]);
        word += 1;
    }
    hash
}

/// The members of a set, in ascending order.
pub(crate) fn members(set: &[u64]) -> Members<'_> {
    Members {
        set,
        next_word: 0,
        rest: 0,
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Members<'a> {
    set: &'a [u64],
    next_word: usize,
    /// The members of the word before `next_word` that are still to come.
    rest: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.rest == 0 {
            if self.next_word == self.set.len() {
                return None;
            }
            self.rest = self.set[self.next_word];
            self.next_word += 1;
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some((self.next_word - 1) * 64 + bit)
    }
}

/// Sets of one width, numbered from 0.
#[derive(Debug, Clone)]
pub(crate) struct BitMatrix {
    words: Vec<u64>,
    /// Words in a row.
    width: usize,
}

impl BitMatrix {
    /// `rows` empty sets, each with room for the numbers below `bound`.
    pub fn new(rows: usize, bound: usize) -> Self {
        let width = bound.div_ceil(64);
        Self {
            words: vec![0; rows * width],
            width,
        }
    }

    pub fn row(&self, row: usize) -> &[u64] {
        self.rows(row, 1)
    }

    /// The words of `count` rows, from `first` on.
    pub fn rows(&self, first: usize, count: usize) -> &[u64] {
        &self.words.as_slice()[first * self.width..(first + count) * self.width]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words.as_mut_slice()[row * self.width..(row + 1) * self.width]
    }

    /// Appends the rows whose words are given.
    pub fn push(&mut self, rows: &[u64]) {
        self.words.extend_from_slice(rows);
    }

    /// Removes from row `cut` what row `other` lacks, and tells whether there was any such member.
    pub fn intersect_rows(&mut self, cut: usize, other: usize) -> bool {
        let words = self.words.as_mut_slice();
        let mut cut = cut * self.width;
        let mut other = other * self.width;
        let mut removed = 0;
        let end = cut + self.width;
        while cut < end {
            removed |= words[cut] & !words[other];
            words[cut] &= words[other];
            cut += 1;
            other += 1;
        }
        removed != 0
    }

    /// Adds the members of row `from` to row `into`.
    pub fn union_rows(&mut self, into: usize, from: usize) {
        let words = self.words.as_mut_slice();
        let (mut into, mut from) = (into * self.width, from * self.width);
        let end = into + self.width;
        while into < end {
            words[into] |= words[from];
            into += 1;
            from += 1;
        }
    }
}
