//! Expands 500 case-insensitive keywords and Unicode identifiers with `lr-grammar` or `logos`.
//!
//! Each macro is a thin layer over the library that is called here, so rustc's time stays out.

use std::collections::BTreeSet;
use std::process::ExitCode;

const KEYWORDS: usize = 500;
const IDENTIFIER: &str = r"\p{XID_Start}\p{XID_Continue}*";
/// Frequent letters are repeated, so that the words share prefixes as real keywords do.
const LETTERS: &[u8] = b"eeeeetttaaaooiiinnnsssrrrccllddupmfghbvwykx";

fn main() -> ExitCode {
    let expansion = match std::env::args().nth(1).as_deref() {
        Some("lr-grammar") => lr_codegen::expand(grammar().parse().expect("tokens")),
        Some("logos") => logos_codegen::generate(logos_enum().parse().expect("tokens")),
        _ => {
            eprintln!("usage: expand lr-grammar|logos");
            return ExitCode::from(2);
        }
    };
    let expansion = expansion.to_string();
    if let Some((_, rest)) = expansion.split_once("compile_error") {
        eprintln!("the expansion has an error: {rest:.500}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// Words of 2 to 12 letters, the same on every run.
fn keywords() -> BTreeSet<String> {
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut words = BTreeSet::new();
    while words.len() < KEYWORDS {
        let letters = (0..2 + below(11)).map(|_| char::from(LETTERS[below(LETTERS.len())]));
        words.insert(letters.collect());
    }
    words
}

fn grammar() -> String {
    let alternatives = keywords()
        .into_iter()
        .map(|word| format!("| {word:?} {{}}"));
    format!(
        r#"#![case_insensitive]
        skip r"\s+";
        token NAME = r"{IDENTIFIER}";
        pub Words: () = Word* {{}};
        Word: () = NAME {{}} {};"#,
        alternatives.collect::<String>()
    )
}

/// `(?i-u)` ignores the case of ASCII letters only, as `#![case_insensitive]` does.
fn logos_enum() -> String {
    let variants = keywords()
        .into_iter()
        .enumerate()
        .map(|(number, word)| format!(r#"#[regex("(?i-u){word}")] Keyword{number},"#));
    format!(
        r#"#[logos(skip r"\s+")]
        enum Token {{ #[regex(r"{IDENTIFIER}")] Name, {} }}"#,
        variants.collect::<String>()
    )
}
