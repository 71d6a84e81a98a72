//! Every feature of `grammar!`. The root of the crate supplies that macro, and `runtime`.

#![deny(warnings, missing_docs, clippy::pedantic, clippy::nursery)]
#![deny(let_underscore, rust_2018_idioms)]
#![deny(
    missing_debug_implementations,
    trivial_casts,
    trivial_numeric_casts,
    unreachable_pub
)]
#![deny(
    unused_import_braces,
    unused_lifetimes,
    unused_qualifications,
    unused_results
)]

pub mod actions;
pub mod bytes;
pub mod external;
pub mod large;
pub mod tree;
