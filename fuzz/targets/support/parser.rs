//! What must hold between `parse` and `recover` on any input.

use std::fmt::Debug;

use lr_grammar::{ErrorKind, ParseError, Recovered};

pub fn check<T: Debug + PartialEq>(
    input: &[u8],
    max_errors: usize,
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
    assert!(errors.len() <= max_errors);
    for error in errors.iter().chain([&error]) {
        assert!(input.get(error.span().start..error.span().end).is_some());
        assert_eq!(error.to_string().lines().count(), 1);
        assert!(error.render("input", input).to_string().contains("input"));
    }
}

fn is_too_deep(error: &ParseError) -> bool {
    matches!(error.kind(), ErrorKind::TooDeep { .. })
}
