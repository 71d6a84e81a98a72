//! The hand-written parsers. They are the yardstick, so they are never edited.

#[rustfmt::skip]
pub mod arithmetic;
#[rustfmt::skip]
pub mod json;
