//! Seeded Lua 5.4 programs, as lists of tokens, for tests and benchmarks.
//!
//! A generated program is valid, and passes the checks of `luac` that are not about syntax: labels
//! are unique, `break` is in a loop, `...` is in a variadic function, no constant is assigned, and
//! nesting and the number of locals stay small. The module needs no crate but `std`.

#![allow(dead_code, reason = "each includer uses a part of this module")]

mod expressions;
// By path, so that the benchmarks can include this module without building `lr-oracles`.
#[path = "../../oracles/src/rng.rs"]
mod rng;
mod statements;
mod words;
mod writer;

pub use rng::Rng;
use words::{BINARY, OTHERS, UNARY};
use writer::Writer;

/// How deep blocks nest, and expressions within a statement.
const MAX_BLOCK_DEPTH: usize = 4;
const MAX_EXPRESSION_DEPTH: usize = 3;

/// A token, with the white space and comments before it.
#[derive(Debug, Clone, PartialEq)]
pub struct Token {
    pub before: String,
    pub text: String,
}

/// The tokens of a Lua file.
#[derive(Debug, Clone, PartialEq)]
pub struct Program {
    pub tokens: Vec<Token>,
}

/// The one change that `Program::mutate` made, with the index of the token.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mutation {
    Deleted(usize),
    Inserted(usize),
    Replaced(usize),
}

impl Program {
    /// A valid program whose text has at least `bytes` bytes, and seldom a kilobyte more.
    pub fn generate(seed: u64, bytes: usize) -> Self {
        let mut writer = Writer::new(seed);
        while writer.bytes < bytes.max(1) {
            writer.definition();
        }
        let tokens = writer.tokens;
        Self { tokens }
    }

    /// The source text.
    pub fn text(&self) -> String {
        let parts = self.tokens.iter().flat_map(|it| [&*it.before, &*it.text]);
        parts.chain(["\n"]).collect()
    }

    /// The offset of a token in the text, or of the final line break for one past the last.
    pub fn offset(&self, index: usize) -> usize {
        let lengths = self.tokens[..index].iter();
        let earlier: usize = lengths.map(|it| it.before.len() + it.text.len()).sum();
        earlier + self.tokens.get(index).map_or(0, |it| it.before.len())
    }

    /// A copy with one token deleted, inserted or replaced. It may still be valid.
    pub fn mutate(&self, rng: &mut Rng) -> (Self, Mutation) {
        let mut tokens = self.tokens.clone();
        let index = rng.below(tokens.len());
        let pool = *rng.pick(&[OTHERS, OTHERS, OTHERS, BINARY, UNARY]);
        let text = words::draw(rng, pool).to_owned();
        let mutation = match rng.below(3) {
            0 => {
                let before = tokens.remove(index).before;
                if let Some(next) = tokens.get_mut(index) {
                    next.before.insert_str(0, &before);
                }
                Mutation::Deleted(index)
            }
            1 => {
                let before = std::mem::take(&mut tokens[index].before);
                tokens.insert(index, Token { before, text });
                Mutation::Inserted(index)
            }
            _ => {
                tokens[index].text = text;
                Mutation::Replaced(index)
            }
        };
        // Spaces keep the changed token from merging with its neighbours.
        for token in tokens.iter_mut().skip(index).take(2) {
            if !token.before.starts_with([' ', '\n']) {
                token.before.insert(0, ' ');
            }
        }
        (Self { tokens }, mutation)
    }
}
