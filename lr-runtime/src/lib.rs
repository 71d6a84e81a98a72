//! The runtime of the parsers that `lr-grammar` generates.

#![no_std]

extern crate alloc;

mod lexer;
mod tables;

/// What generated code calls. It is internal, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::lexer::*;
    pub use crate::tables::{Array, Layout, Tables};
}
