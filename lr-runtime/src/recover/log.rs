//! The errors of one parse, in the order of the input.
//!
//! The scout finds its errors before the driver has had the tokens in front of them. So each is
//! noted with the number of those tokens, and is withdrawn if the parse ends at one of them.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use super::repair::{Step, describe};
use crate::error::{ErrorKind, Names, ParseError};
use crate::lexer::Lexeme;
use crate::position::Locator;
use crate::span::Span;
use crate::syntax::Syntax;

pub(super) struct Log<'src, E> {
    syntax: &'static Syntax,
    text: Option<&'src [u8]>,
    max_errors: usize,
    errors: Vec<ParseError<E>>,
    /// For each error, how many tokens the scout had taken before it.
    tokens: Vec<usize>,
    /// The lists of expected tokens so far.
    lists: BTreeSet<Names>,
}

impl<'src, E> Log<'src, E> {
    pub(super) fn new(
        syntax: &'static Syntax,
        text: Option<&'src [u8]>,
        max_errors: usize,
    ) -> Self {
        Self {
            syntax,
            text,
            // A failed parse always says why.
            max_errors: max_errors.max(1),
            errors: Vec::new(),
            tokens: Vec::new(),
            lists: BTreeSet::new(),
        }
    }

    /// The error for a `token` that `stack` cannot take.
    pub(super) fn unexpected(&mut self, stack: &[u32], token: Lexeme) -> ParseError<E> {
        let names = self.syntax.expected(stack);
        let expected = self.lists.get(&*names).cloned().unwrap_or_else(|| {
            let list = Names::from(names);
            self.lists.insert(list.clone());
            list
        });
        let range = token.start..token.end;
        let text = self.text.and_then(|text| text.get(range.clone()));
        ParseError::expecting(self.syntax, expected, token.terminal, range.into(), text)
    }

    /// Adds an error that follows `tokens` tokens, and returns its index, unless the log is full.
    pub(super) fn add(&mut self, error: ParseError<E>, tokens: usize) -> Option<usize> {
        let index = self.errors.len();
        (index < self.max_errors).then(|| {
            self.errors.push(error);
            self.tokens.push(tokens);
            index
        })
    }

    /// Adds the error that ends the parse after `tokens` tokens, in place of any later ones.
    pub(super) fn end_with(&mut self, error: ParseError<E>, tokens: usize) {
        while self.tokens.last().is_some_and(|&last| last > tokens) {
            self.errors.pop();
            self.tokens.pop();
        }
        self.add(error, tokens);
    }

    /// Has the message of the error at `index` name a repair. See [`describe`] for `held`.
    pub(super) fn note_repair(&mut self, index: usize, steps: &[Step], held: usize) {
        let mut note = String::new();
        if describe(&mut note, self.syntax, self.text, steps, held).is_ok() && !note.is_empty() {
            self.errors[index].add_note(&note);
        }
    }

    /// The invalid text that directly follows the first `tokens` tokens, and its last error.
    pub(super) fn invalid_after(&self, tokens: usize) -> Option<(Span, usize)> {
        let is_such = |&index: &usize| {
            self.tokens[index] == tokens
                && matches!(self.errors[index].kind(), ErrorKind::InvalidToken {})
        };
        let first = (0..self.errors.len()).rev().take_while(is_such).last()?;
        let last = self.errors.len() - 1;
        let span = self.errors[first].span().start..self.errors[last].span().end;
        Some((span.into(), last))
    }

    /// The errors, with their positions if the input is text.
    pub(super) fn finish(mut self) -> Vec<ParseError<E>> {
        if let Some(mut locator) = self.text.map(Locator::new) {
            for error in &mut self.errors {
                error.locate(&mut locator);
            }
        }
        self.errors
    }
}
