//! A plain grammar in; automata, tables and explained conflicts out. No spans and no I/O.
//!
//! This crate is internal to `lr-grammar`: its interface may change in any release.

mod grammar;
mod ids;
mod table;

pub use grammar::{
    Alternative, Associativity, Grammar, Level, Nonterminal, NonterminalKind, Precedence,
    PrecedenceRule, Production, Symbol, Terminal,
};
pub use ids::{AlternativeId, LevelId, NonterminalId, ProductionId, StateId, TerminalId};
pub use table::{Action, Algorithm, ConflictCounts, Item};
