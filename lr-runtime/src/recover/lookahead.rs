//! The tokens around an error, as a search sees them: first those that the driver has not had yet,
//! then those of the input, which are lexed when first asked for.
//!
//! They form a tree, since what a contextual token is depends on the repair that is being tried.
//! Text that is no token is passed over.

use alloc::vec;
use alloc::vec::Vec;

use super::input::{Accepts, Cursor, Peek};
use crate::lexer::{END, Lexeme};

/// After this many invalid tokens in a row, a search sees the next one, and can get no further.
const MAX_PASSED_OVER: usize = 32;

/// The place after a token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place(usize);

struct Entry {
    lexeme: Lexeme,
    after: Cursor,
    /// How many tokens there are up to here.
    count: usize,
    /// Whether lexing it took the parser's state into account.
    is_contextual: bool,
    /// The latest reading of the token that follows.
    next: Option<Place>,
    /// The reading of this token before this one.
    rival: Option<Place>,
}

pub(super) struct Lookahead<'a> {
    input: &'a mut dyn Peek,
    invalid: u32,
    entries: Vec<Entry>,
}

impl<'a> Lookahead<'a> {
    /// The place before all tokens.
    pub(super) const START: Place = Place(0);

    /// `held`, and then what `input` has left. `invalid` is the terminal of text that is no token.
    pub(super) fn new(held: &[Lexeme], input: &'a mut dyn Peek, invalid: u32) -> Self {
        let after = input.cursor();
        let lexeme = Lexeme {
            terminal: END,
            start: 0,
            end: 0,
        };
        let entries = vec![Entry {
            lexeme,
            after,
            count: 0,
            is_contextual: false,
            next: None,
            rival: None,
        }];
        let mut lookahead = Self {
            input,
            invalid,
            entries,
        };
        for (index, &lexeme) in held.iter().enumerate() {
            lookahead.add(Place(index), lexeme, after, false);
        }
        lookahead
    }

    /// How many tokens come before `place`.
    pub(super) fn count(&self, place: Place) -> usize {
        self.entries[place.0].count
    }

    /// The token after `place`, and the place after that.
    pub(super) fn read(&mut self, place: Place, accepts: Accepts<'_>) -> (Lexeme, Place) {
        let mut known = self.entries[place.0].next;
        if let Some(next) = known.filter(|next| !self.entries[next.0].is_contextual) {
            return (self.entries[next.0].lexeme, next);
        }
        let mut is_contextual = false;
        let (lexeme, after) = self.lex(self.entries[place.0].after, &mut |terminal| {
            is_contextual = true;
            accepts(terminal)
        });
        while let Some(other) = known.filter(|other| self.entries[other.0].lexeme != lexeme) {
            known = self.entries[other.0].rival;
        }
        let next = known.unwrap_or_else(|| self.add(place, lexeme, after, is_contextual));
        (lexeme, next)
    }

    fn lex(&mut self, from: Cursor, accepts: Accepts<'_>) -> (Lexeme, Cursor) {
        let mut found = self.input.peek(from, accepts);
        for _ in 0..MAX_PASSED_OVER {
            if found.0.terminal != self.invalid {
                break;
            }
            found = self.input.peek(found.1, accepts);
        }
        found
    }

    fn add(&mut self, place: Place, lexeme: Lexeme, after: Cursor, is_contextual: bool) -> Place {
        let added = Place(self.entries.len());
        let rival = self.entries[place.0].next.replace(added);
        self.entries.push(Entry {
            lexeme,
            after,
            count: self.count(place) + 1,
            is_contextual,
            next: None,
            rival,
        });
        added
    }
}
