//! Flat containers for the constructions.
//!
//! Cargo builds this crate unoptimised for the macro. Indexing a slice is then a few instructions,
//! but each step of an iterator or index into a `Vec` is several calls. Hence the `while` loops
//! over slices here and in the other innermost loops.

pub(crate) mod bits;
pub(crate) mod digraph;
mod hash_index;
mod interner;
mod jagged;
mod queue;

pub(crate) use bits::BitMatrix;
pub(crate) use hash_index::{HashIndex, mix};
pub use interner::Interner;
pub(crate) use jagged::{Jagged, Pairs};
pub(crate) use queue::Queue;

/// Stands for no entry in an array of `u32` indexes.
pub(crate) const NONE: u32 = u32::MAX;

/// An array of `len` copies of `value`. Unlike a `Vec`, it is indexed without a call.
pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Box<[T]> {
    vec![value; len].into_boxed_slice()
}
