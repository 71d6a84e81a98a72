//! Small steps of building values, which generated code would otherwise spell out each time.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use crate::Span;
use crate::driver::{Step, Stop};

/// What `?` converts into where a grammar names no error type: the text of any `Display` value.
pub struct Message(pub String);

impl<T: Display> From<T> for Message {
    #[cold]
    fn from(error: T) -> Self {
        Self(error.to_string())
    }
}

/// A list of one value, with the room that a first `push` would give it.
#[inline]
pub fn list_of<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(first);
    list
}

/// The greater of two tree depths.
#[inline(always)]
pub fn deepest(one: usize, other: usize) -> usize {
    if one > other { one } else { other }
}

/// Stops at a tree that would pass `max_tree_depth`, while the parser looks at `at`.
#[cold]
#[inline]
pub fn tree_too_deep<E>(at: Span) -> Step<E> {
    Err(Stop::TreeTooDeep(at))
}

/// The text of a token in `[u8]` input, for `FromStr`.
#[inline]
pub fn utf8<E>(bytes: &[u8], at: Span) -> Result<&str, Stop<E>> {
    core::str::from_utf8(bytes).map_err(|_| Stop::NotText(at))
}
