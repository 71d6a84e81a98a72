//! The flow of one mode in; the table that its fast path looks the first byte up in out.
//!
//! One load tells a blank from a token, and gives the code of a token of one byte outright. So
//! brackets, commas and most operators cost no jump that the processor must guess.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::lexer::flow::{ByteSet, Edge, Flow, Target};
use crate::lexer::{Lexer, Mode};

/// For each byte, a number (`u32`): the code of the token or skip that is that byte alone; or
/// `deferred`; or past that, one of the `branches`.
pub(super) struct FirstBytes<'a> {
    table: Vec<u8>,
    /// The first number past the codes.
    pub deferred: usize,
    /// The edges of the start that need code of their own.
    pub branches: Vec<&'a Edge>,
}

impl<'a> FirstBytes<'a> {
    pub fn new(lexer: &Lexer, mode: &Mode, flow: &'a Flow) -> Self {
        let ranks = &lexer.ranks;
        let deferred = ranks.skip as usize + ranks.special.len() + 1;
        let mut first = Self {
            table: (deferred as u32).to_le_bytes().repeat(256),
            deferred,
            branches: Vec::new(),
        };
        first.set(&flow.blanks, ranks.skip);
        for edge in &flow.nodes[0].edges {
            let is_one_byte = edge.tail.is_empty() && !edge.is_wide;
            let number = match edge.target {
                Target::Token(token) if is_one_byte && !mode.hosts.contains(&token) => {
                    ranks.code(token)
                }
                _ => {
                    first.branches.push(edge);
                    (deferred + first.branches.len()) as u32
                }
            };
            first.set(&edge.bytes, number);
        }
        first
    }

    /// A statement that names the table `__table`.
    pub fn declaration(&self) -> TokenStream {
        let table = Literal::byte_string(&self.table);
        quote!(let __table = #table;)
    }

    fn set(&mut self, bytes: &ByteSet, number: u32) {
        for &(low, high) in bytes.ranges() {
            for entry in self.table[4 * low as usize..4 * high as usize + 4].chunks_mut(4) {
                entry.copy_from_slice(&number.to_le_bytes());
            }
        }
    }
}
