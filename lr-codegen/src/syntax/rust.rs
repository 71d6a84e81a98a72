//! Takes the Rust types, patterns and paths in a grammar, without parsing them.

use proc_macro2::TokenTree;
use quote::quote;

use super::cursor::{Cursor, Parsed};
use super::fragments;
use super::tree::Rust;
use crate::elision::name_elided_lifetimes;
use crate::limits::MAX_TYPE_NESTING;
use crate::tokens::{angle_depth, flatten, unmatched_angle};

impl Cursor<'_> {
    /// Takes Rust tokens up to a `;`, or up to where `stops` holds outside all angle brackets.
    pub fn rust(&mut self, what: &str, stops: &dyn Fn(&Self) -> bool) -> Parsed<Rust> {
        let (first, start) = (self.at, self.place());
        let mut open = 0_usize;
        while !(self.is_done() || self.is_punct(0, ';') || (open == 0 && stops(self))) {
            open = angle_depth(&self.tokens, self.at, open);
            self.at += 1;
        }
        if self.at == first {
            return Err(self.expected(what));
        }
        let tokens = self.tokens[first..self.at].to_vec();
        let place = start.to(self.last_place());
        if nests_too_deeply(&tokens) {
            return self.fail(
                place,
                format!("{what} may nest at most {MAX_TYPE_NESTING} deep"),
            );
        }
        Ok(Rust { tokens, place })
    }

    /// As [`Self::rust`], for a type. What could not be one would make the stubs unreadable.
    pub fn ty(&mut self, stops: &dyn Fn(&Self) -> bool) -> Parsed<Rust> {
        let first = self.at;
        let ty = self.rust("a type", stops)?;
        match unmatched_angle(&ty.tokens) {
            Some(index) => self.fail(self.place_at(first + index), "this `>` closes no `<`"),
            None => Ok(Rust {
                tokens: ty.tokens.iter().map(fragments::in_constants).collect(),
                ..ty
            }),
        }
    }

    /// Takes `: Type`, if a colon is next, up to the `=`.
    pub fn annotation(&mut self) -> Parsed<Option<Rust>> {
        if self.is_punct(0, ':') && self.is_punct(1, ':') && self.is_punct(2, '=') {
            let place = self.place().to(self.place_at(self.at + 2));
            self.diagnostics
                .error(place, "a grammar has no `::=`\nhelp: write `=`");
            self.at += 2;
        }
        if !self.eat(':') {
            return Ok(None);
        }
        let ty = self.ty(&|cursor| cursor.is_punct(0, '=') || cursor.is_punct(0, '#'))?;
        Ok(Some(ty.borrowing_input()))
    }
}

impl Rust {
    /// This type with `'src` for each lifetime that it leaves out.
    pub(super) fn borrowing_input(self) -> Self {
        let tokens = flatten(name_elided_lifetimes(self.stream(), &mut || quote!('src)));
        Self { tokens, ..self }
    }
}

fn nests_too_deeply(tokens: &[TokenTree]) -> bool {
    let mut pending = vec![(tokens.to_vec(), 0)];
    while let Some((tokens, outer)) = pending.pop() {
        let mut open = 0;
        for (index, token) in tokens.iter().enumerate() {
            open = angle_depth(&tokens, index, open);
            if outer + open > MAX_TYPE_NESTING {
                return true;
            }
            if let TokenTree::Group(group) = token {
                pending.push((group.stream().into_iter().collect(), outer + open + 1));
            }
        }
    }
    false
}
