//! The flow of one mode in; the table that its fast path looks the first byte up in out.
//!
//! One load tells a blank from a token, and gives the code of a token of one byte outright. So
//! brackets, commas and most operators cost no jump that the processor must guess.

use lr_automaton::Array;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::lexer::flow::{ByteSet, Edge, Flow, Target};
use crate::lexer::{Lexer, Mode};

/// For each byte, a number: the code of the token or skip that is that byte alone; or
/// `deferred`; or past that, one of the `branches`.
pub(super) struct FirstBytes<'a> {
    table: [u32; 256],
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
            table: [deferred as u32; 256],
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
        let table = Literal::byte_string(&Array::new(&self.table).bytes);
        quote!(let __table = #table;)
    }

    fn set(&mut self, bytes: &ByteSet, number: u32) {
        for &(low, high) in bytes.ranges() {
            self.table[low as usize..=high as usize].fill(number);
        }
    }
}
