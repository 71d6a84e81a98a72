//! Reads the ACTION and GOTO tables that the generator packed.
//!
//! With `S` states and `P` productions, a cell holds one of these codes:
//!
//! | code | meaning |
//! |---|---|
//! | `s < S` | take the symbol and enter state `s` |
//! | `S + p` | take the symbol and reduce by `p` at once |
//! | `S + P + p` | reduce by `p` without taking the token; accept if `p` is below `entries` |
//! | `S + 2P` | error |
//!
//! A parser's [`Tables`] is a constant and every reader is inlined, so the choice of layout and of
//! widths costs nothing at run time.

use crate::array::Array;

/// The tables of one grammar. State `i` is the start of entry point `i`.
#[derive(Debug, Clone, Copy)]
pub struct Tables {
    /// How many states there are.
    pub states: u32,
    /// How many productions there are.
    pub productions: u32,
    /// How many entry points there are.
    pub entries: u32,
    /// How many terminals there are, and so the column for text that is no token.
    pub terminals: u32,
    /// ACTION.
    pub actions: Layout,
    /// GOTO.
    pub gotos: Layout,
    /// The length of each production.
    pub lengths: Array<'static>,
    /// The left side of each production.
    pub left_sides: Array<'static>,
}

impl Tables {
    /// The code for a token. A reduction may be a default, which the token then fails after.
    #[inline(always)]
    pub fn action(&self, state: u32, terminal: u32) -> u32 {
        self.actions.get(state as usize, terminal as usize)
    }

    /// The code for a nonterminal. It has a meaning only if the state has that goto.
    #[inline(always)]
    pub fn goto(&self, state: u32, nonterminal: u32) -> u32 {
        self.gotos.get(state as usize, nonterminal as usize)
    }

    /// How many symbols a production has.
    #[inline(always)]
    pub fn length(&self, production: u32) -> usize {
        self.lengths.get(production as usize) as usize
    }

    /// The nonterminal that a production reduces to.
    #[inline(always)]
    pub fn lhs(&self, production: u32) -> u32 {
        self.left_sides.get(production as usize)
    }
}

/// How a matrix of codes is stored.
#[derive(Debug, Clone, Copy)]
pub enum Layout {
    /// Every cell, in rows of a power-of-two width.
    Dense {
        /// The logarithm of that width.
        shift: u32,
        /// The cells.
        codes: Array<'static>,
    },
    /// Only the cells that will be asked for, in rows that overlap.
    Displaced {
        /// Where each row starts.
        bases: Array<'static>,
        /// The cells.
        codes: Array<'static>,
    },
    /// A row's own cells, over those that it shares with similar rows, over its default.
    Layered {
        /// Where each row's own cells start.
        bases: Array<'static>,
        /// Where each row's shared cells start.
        fallbacks: Array<'static>,
        /// The code of each row's other cells.
        defaults: Array<'static>,
        /// The column of the cell at each position, which tells whose cell it is.
        checks: Array<'static>,
        /// The cells.
        codes: Array<'static>,
    },
}

impl Layout {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> u32 {
        match self {
            Self::Dense { shift, codes } => codes.get((row << *shift) + column),
            Self::Displaced { bases, codes } => codes.get(bases.get(row) as usize + column),
            Self::Layered {
                bases,
                fallbacks,
                defaults,
                checks,
                codes,
            } => {
                let own = bases.get(row) as usize + column;
                if checks.get(own) as usize == column {
                    return codes.get(own);
                }
                let shared = fallbacks.get(row) as usize + column;
                if checks.get(shared) as usize == column {
                    return codes.get(shared);
                }
                defaults.get(row)
            }
        }
    }
}
