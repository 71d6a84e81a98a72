//! An LR parser generator that is a macro.
//!
//! Write productions inside [`grammar!`]. At compile time it builds the LR(1) automaton, reports
//! each conflict as a compiler error, and generates static tables, a lexer and a typed AST.
//!
//! ```
//! lr_grammar::grammar! {
//!     skip r"\s+";
//!     token NUM: i64 = r"[0-9]+";
//!
//!     left "+";
//!     left "*";
//!
//!     pub Expr
//!         = Expr "+" Expr -> Add
//!         | Expr "*" Expr -> Mul
//!         | "(" Expr ")" -> _
//!         | NUM;
//! }
//!
//! let tree = parse_expr("1 + 2 * 3").unwrap();
//! assert_eq!(format!("{tree:?}"), "Add(Num(1), Mul(Num(2), Num(3)))");
//!
//! let error = parse_expr("1 + *").unwrap_err();
//! assert_eq!(error.to_string(), "line 1, column 5: expected NUM or `(`, found `*`");
//! ```
//!
//! This crate is `no_std` and needs `alloc`. It has two optional features:
//!
//! - `serde` makes [`Span`], [`Position`] and [`Spanned`] serialisable.
//! - `miette` makes [`ParseError`] a `miette::Diagnostic`.

#![no_std]

#[cfg(doctest)]
mod docs;

pub use lr_runtime::{ErrorKind, ParseError, Position, Recovered, Span, Spanned};

#[doc(hidden)]
pub use {lr_macro::grammar_with_runtime as __grammar, lr_runtime::__private};

/// Generates a parser from productions.
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__grammar! { $crate $($grammar)* }
    };
}
