//! A plain table in, the arrays that a parser reads out.
//!
//! With `S` packed states and `P` productions, a cell holds one of these codes:
//!
//! | code | meaning |
//! |---|---|
//! | `s < S` | take the symbol and enter state `s` |
//! | `S + p` | take the symbol and reduce by `p` at once |
//! | `S + P + p` | reduce by `p` without taking the token; accept if `p` is augmenting |
//! | `S + 2P` | error |
//!
//! A state whose only item is complete is *fused* into the `S + p` codes that lead to it, and has
//! no number. The packed table takes the same steps as the plain one on every sentence, and stops
//! at the same token on every other input, though perhaps after more reductions.

mod array;
mod comb;
mod layout;
mod rows;
mod templates;

pub use array::Array;
pub use layout::Layout;

use crate::{Grammar, NonterminalId, ProductionId, Symbol, Table, TerminalId};
use rows::Rows;

/// The most bytes that ACTION and GOTO together spend on dense rows.
const DENSE_BYTES: usize = 128 * 1024;

/// The tables of a parser. Packed state `i` is the start of entry point `i`.
#[derive(Debug, Clone)]
pub struct Packed {
    /// ACTION. Its last column, [`Self::terminals`], is for text that is no token.
    pub actions: Layout,
    /// GOTO.
    pub gotos: Layout,
    /// The length of each production.
    pub lengths: Array,
    /// The left side of each production.
    pub left_sides: Array,
    /// How many productions there are.
    pub productions: u32,
    /// How many entry points there are.
    pub entries: u32,
    /// How many terminals there are.
    pub terminals: u32,
    accessing_symbols: Vec<Option<Symbol>>,
    /// For each code, whether some cell holds it.
    used_codes: Box<[bool]>,
}

/// Packs `table`, densely as far as it is small. Conflicts are settled as yacc does.
pub fn pack(grammar: &Grammar, table: &Table) -> Packed {
    pack_within(grammar, table, DENSE_BYTES)
}

/// As [`pack`], and spends at most `dense_bytes` on dense rows.
pub fn pack_within(grammar: &Grammar, table: &Table, dense_bytes: usize) -> Packed {
    let Rows {
        actions,
        gotos,
        accessing_symbols,
        used_codes,
    } = Rows::new(grammar, table);
    let mut spare = dense_bytes;
    let actions = actions
        .dense(&mut spare)
        .unwrap_or_else(|| actions.layered());
    let gotos = gotos.dense(&mut spare).unwrap_or_else(|| gotos.displaced());
    let (mut lengths, mut left_sides) = (Vec::new(), Vec::new());
    for production in &grammar.productions {
        lengths.push(production.rhs.len() as u32);
        left_sides.push(production.lhs.index() as u32);
    }
    Packed {
        actions,
        gotos,
        lengths: Array::new(&lengths),
        left_sides: Array::new(&left_sides),
        productions: grammar.productions.len() as u32,
        entries: grammar.entries as u32,
        terminals: grammar.terminals.len() as u32,
        accessing_symbols,
        used_codes,
    }
}

impl Packed {
    /// How many states are left after fusing: the `S` of the codes.
    pub fn state_count(&self) -> usize {
        self.accessing_symbols.len()
    }

    /// The code in an ACTION cell.
    pub fn action(&self, state: u32, terminal: TerminalId) -> u32 {
        self.actions
            .get(state as usize, terminal.index())
            .unwrap_or(self.error())
    }

    /// The code in a GOTO cell, which is the error code if there is no such goto.
    pub fn goto(&self, state: u32, nonterminal: NonterminalId) -> u32 {
        self.gotos
            .get(state as usize, nonterminal.index())
            .unwrap_or(self.error())
    }

    /// The symbol on which a state is entered. A start has none.
    pub fn accessing_symbol(&self, state: u32) -> Option<Symbol> {
        self.accessing_symbols[state as usize]
    }

    /// Whether some cell holds the production's `S + p`.
    pub fn is_fused(&self, production: ProductionId) -> bool {
        self.used_codes[self.state_count() + production.index()]
    }

    /// Whether some cell holds the production's `S + P + p`.
    pub fn is_reduced(&self, production: ProductionId) -> bool {
        self.used_codes[self.state_count() + self.productions as usize + production.index()]
    }

    /// How many bytes a parser needs for all its arrays.
    pub fn byte_count(&self) -> usize {
        self.actions.byte_count()
            + self.gotos.byte_count()
            + self.lengths.bytes.len()
            + self.left_sides.bytes.len()
    }

    fn error(&self) -> u32 {
        self.state_count() as u32 + 2 * self.productions
    }
}
