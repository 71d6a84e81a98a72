//! The state of a program that is being written, and its layout: spaces, lines and comments.

use super::words::{self, WORDS};
use super::{Rng, Token};

pub struct Writer {
    pub rng: Rng,
    pub tokens: Vec<Token>,
    /// The layout before the next token.
    pub pending: String,
    /// The length of the text so far.
    pub bytes: usize,
    /// How many blocks and tables are open.
    pub depth: usize,
    /// How many labels there are so far.
    pub labels: usize,
    /// Whether `break` may stand here.
    pub in_loop: bool,
    /// Whether `...` may stand here.
    pub variadic: bool,
}

impl Writer {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::new(seed),
            tokens: Vec::new(),
            pending: String::new(),
            bytes: 0,
            depth: 0,
            labels: 0,
            in_loop: false,
            variadic: true,
        }
    }

    pub fn word(&mut self, words: &'static str) -> &'static str {
        words::draw(&mut self.rng, words)
    }

    pub fn token(&mut self, text: impl Into<String>) {
        let before = std::mem::take(&mut self.pending);
        let text = text.into();
        self.bytes += before.len() + text.len();
        self.tokens.push(Token { before, text });
    }

    /// Writes the tokens of `form`, which stand between `·` or spaces. A space is also written.
    pub fn put(&mut self, form: &str) {
        for (index, spaced) in form.split(' ').enumerate() {
            if index > 0 && self.pending.is_empty() {
                self.pending.push(' ');
            }
            let texts = spaced.split('·').filter(|text| !text.is_empty());
            texts.for_each(|text| self.token(text));
        }
    }

    /// Writes one of `words`.
    pub fn pick(&mut self, words: &'static str) {
        let word = self.word(words);
        self.token(word);
    }

    pub fn line(&mut self) {
        self.pending += &format!("\n{}", "  ".repeat(self.depth));
    }

    pub fn prose(&mut self, most: usize) -> String {
        let words = (0..=self.rng.below(most)).map(|_| self.word(WORDS));
        words.collect::<Vec<_>>().join(" ")
    }

    pub fn comment(&mut self) {
        let (first, second) = (self.prose(10), self.prose(10));
        self.pending += &match self.rng.below(10) {
            0 => format!("--[[ {first}\n     {second} ]]"),
            1 => format!("--[==[ {first} t[u[1]] {second} ]==]"),
            2 => format!("--[ {first} ]"),
            _ => format!("-- {first}"),
        };
        self.line();
    }

    pub fn list(&mut self, most: usize, mut item: impl FnMut(&mut Self)) {
        for index in 0..=self.rng.below(most) {
            if index > 0 {
                self.put(", ");
            }
            item(self);
        }
    }
}
