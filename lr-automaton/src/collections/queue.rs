//! A priority queue of indexes.

use std::collections::BinaryHeap;

/// Gives out the least priority first, and of equal ones the greatest index. A search that
/// numbers its nodes as it makes them thus goes deep among equals.
#[derive(Default)]
pub(crate) struct Queue(BinaryHeap<u128>);

impl Queue {
    pub fn push(&mut self, priority: u64, index: usize) {
        self.0.push(u128::from(!priority) << 64 | index as u128);
    }

    pub fn pop(&mut self) -> Option<usize> {
        self.0.pop().map(|entry| entry as u64 as usize)
    }
}
