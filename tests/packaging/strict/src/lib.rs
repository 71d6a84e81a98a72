//! Grammars that use every feature, in a `no_std` crate that denies all the lints it can.
//!
//! The other crates in this folder compile [`grammars`] too, each under its own edition.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

use lr_grammar as runtime;
use lr_grammar::grammar;

pub mod grammars;
