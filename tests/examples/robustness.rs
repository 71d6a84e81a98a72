//! No example panics or overflows its stack, whatever it is given.

use crate::command::{finish, pipe, run, start};

/// An example, the flags that make it walk its tree, and the five parts of a nested input: a
/// start, an opener, a middle, a closer and an end.
const NESTED: &[(&str, &[&str], [&str; 5])] = &[
    ("json", &[], ["", "[", "1", "]", ""]),
    ("lua", &["--tree", "--calls"], ["x = ", "f{", "1", "}", ""]),
    ("lua", &["--tree", "--calls"], ["", "", "f", ".x", "()"]),
    ("lua", &["--tree", "--calls"], ["x = ", "", "1", "+1", ""]),
    ("sql", &[], ["select ", "(select ", "1", ")", ""]),
    ("sql", &[], ["select ", "", "1", "+1", ""]),
    ("template", &[], ["", "${\"", "a", "\"}", ""]),
    ("external_lexer", &[], ["x = ", "", "1", "+1", ""]),
    ("arena", &[], ["", "", "1", "+1", ""]),
    ("arena", &[], ["", "let x = 1 in ", "1", "", ""]),
];

#[test]
fn input_of_any_depth_is_handled_or_refused() {
    for (example, flags, [first, open, middle, close, last]) in NESTED {
        let attempt = |depth| {
            let (opening, closing) = (open.repeat(depth), close.repeat(depth));
            let child = start(example, &[flags, &["-"][..]].concat());
            finish(child, format!("{first}{opening}{middle}{closing}{last}"))
        };
        assert!(!attempt(50).success().is_empty());
        // Some of these are just within each limit, where the stack is fullest.
        for depth in [120, 495, 660, 995, 1_995] {
            let outcome = attempt(depth);
            assert!(
                matches!(outcome.code, Some(0 | 1)),
                "{example}: {}",
                outcome.err
            );
        }
        let message = attempt(100_000).failure();
        assert!(
            message.contains("depth") || message.contains("levels"),
            "{message}"
        );
    }
}

#[test]
fn a_closed_output_ends_an_example_quietly() {
    for (example, flags, [first, _, middle, _, last]) in NESTED {
        let mut child = start(example, &[flags, &["-"][..]].concat());
        drop(child.stdout.take());
        finish(child, format!("{first}{middle}{last}")).success();
    }
}

#[test]
fn a_missing_file_or_a_directory_is_named() {
    for example in ["json", "lua"] {
        for path in ["no-such-file", "examples"] {
            let message = run(example, &[path]).failure();
            assert!(message.starts_with(&format!("error: cannot read {path}: ")));
        }
    }
}

#[test]
fn text_in_another_encoding_is_refused() {
    for example in ["json", "sql", "template", "external_lexer", "arena"] {
        let message = pipe(example, b"1\n\"\xe9\"").failure();
        assert_eq!(
            message,
            "error: <stdin> is not UTF-8: line 2, byte offset 3\n"
        );
    }
    assert!(pipe("lua", b"\xff\xfex\0").failure().contains("UTF-16"));
}
