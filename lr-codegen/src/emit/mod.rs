//! Turns what the earlier passes built into Rust tokens.

pub mod tables;
