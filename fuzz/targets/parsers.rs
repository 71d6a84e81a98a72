//! Any bytes through the parsers of the `json` and `lua` examples, by `parse` and by `recover`.

#![no_main]

#[allow(dead_code, reason = "only the example's parser is used")]
#[path = "../../examples/json.rs"]
mod json;
#[allow(dead_code, reason = "only the example's parser is used")]
#[path = "../../examples/lua/grammar.rs"]
mod lua;

use std::fmt::Debug;

use lr_grammar::{ErrorKind, ParseError, Recovered};

/// The default of `max_errors`.
const MAX_ERRORS: usize = 100;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let lua = lua::BlockParser::new();
    check(bytes, lua.parse(bytes), lua.recover(bytes));

    let (json, text) = (json::JsonParser::new(), String::from_utf8_lossy(bytes));
    let recovered = json.recover(&text);
    for span in recovered.errors.iter().map(ParseError::span) {
        assert!(text.is_char_boundary(span.start) && text.is_char_boundary(span.end));
    }
    check(text.as_bytes(), json.parse(&text), recovered);
});

fn check<T: Debug + PartialEq>(
    input: &[u8],
    parsed: Result<T, ParseError>,
    recovered: Recovered<T>,
) {
    let Recovered { value, errors } = recovered;
    let error = match parsed {
        Ok(parsed) => return assert_eq!((value, errors), (Some(parsed), Vec::new())),
        Err(error) => error,
    };
    let first = errors.first().expect("`recover` finds an error too");
    // Where exactly a limit on depth is reached is not promised.
    if !is_too_deep(&error) && !is_too_deep(first) {
        assert_eq!(first.span().start, error.span().start);
        assert_eq!(first.position(), error.position());
        assert_eq!(first.expected(), error.expected());
    }
    assert!(errors.len() <= MAX_ERRORS);
    for error in errors.iter().chain([&error]) {
        assert!(input.get(error.span().start..error.span().end).is_some());
        assert_eq!(error.to_string().lines().count(), 1);
        assert!(error.render("input", input).to_string().contains("input"));
    }
}

fn is_too_deep(error: &ParseError) -> bool {
    matches!(error.kind(), ErrorKind::TooDeep { .. })
}
