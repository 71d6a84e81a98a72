//! Parsing that goes on after an error.

use alloc::vec::Vec;

use crate::driver::Actions;
use crate::error::ParseError;
use crate::external::{External, Item, parse_tokens};
use crate::lexer::Lexer;
use crate::limits::Limits;
use crate::text::parse_text;

/// Parses `text`, and returns whether its value is in `actions`, with the errors.
pub fn recover_text<L: Lexer, A: Actions<Payload = ()>>(
    actions: &mut A,
    entry: u32,
    text: &L::Text,
    limits: &Limits,
) -> (bool, Vec<ParseError<A::Error>>) {
    let error = parse_text::<L, A>(actions, entry, text, limits).err();
    (error.is_none(), error.into_iter().collect())
}

/// Parses `tokens`, and returns whether their value is in `actions`, with the errors.
pub fn recover_tokens<A: External>(
    actions: &mut A,
    entry: u32,
    tokens: impl Iterator<Item = Item<A>>,
    limits: &Limits,
) -> (bool, Vec<ParseError<A::Error>>) {
    let error = parse_tokens(actions, entry, tokens, limits).err();
    (error.is_none(), error.into_iter().collect())
}
