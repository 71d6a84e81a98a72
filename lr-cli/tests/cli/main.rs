//! The `lr` command, run as its users run it.

mod bnf;
mod browser;
mod encodings;
mod formats;
mod habits;
mod import;
mod rust;
mod sample;
mod support;
mod textbook;
mod trace;
mod workbench;
mod yacc;
