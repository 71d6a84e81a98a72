//! Macro input in, Rust tokens out.
//!
//! This crate is internal to `lr-grammar`: its interface may change in any release.

pub mod emit;
pub mod lexer;
