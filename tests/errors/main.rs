//! Syntax errors, their messages and recovery, through the public API.

mod alternatives;
mod bounds;
mod drops;
mod expected;
mod lexers;
mod messages;
#[cfg(feature = "miette")]
mod miette;
mod render;
mod repair;

use std::fmt::Display;

use lr_grammar::ParseError;

/// A calculator with a generated tree, whose only operands are numbers.
mod sums {
    lr_grammar::grammar! {
        skip r"\s+";
        skip r"#[^\r\n#]*#";
        #[name = "a number"] token NUM: u32 = r"[0-9]+";
        left "+" "-";
        left "*";

        pub Sum
            = Sum "+" Sum -> Add
            | Sum "-" Sum -> Sub
            | Sum "*" Sum -> Mul
            | "-" Sum -> Neg
            | "(" Sum ")" -> Group
            | NUM;
    }
}

/// The one-line messages of `errors`.
fn lines<E: Display>(errors: &[ParseError<E>]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

/// The text that each of `errors` points at.
fn culprits<'src, E>(text: &'src str, errors: &[ParseError<E>]) -> Vec<&'src str> {
    let culprit = |error: &ParseError<E>| &text[error.span().start..error.span().end];
    errors.iter().map(culprit).collect()
}

/// The space-separated words of `text`, as extern tokens.
fn words(text: &str) -> impl Iterator<Item = (&str, std::ops::Range<usize>)> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        (word, start..start + word.len())
    })
}
