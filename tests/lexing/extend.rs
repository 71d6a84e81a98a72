//! Tokens and skips that a function extends.

use lr_grammar::grammar;

use crate::invalid;

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let mut depth = 1;
    let mut at = 0;
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

mod counted {
    /// As many bytes as the number before the colon says.
    pub fn length(matched: &str, _: &str) -> Option<usize> {
        matched.trim_end_matches(':').parse().ok()
    }
}

grammar! {
    skip " ";
    skip "/*" extend nested_comment;
    token COUNTED = r"[0-9]+:" extend counted::length;
    token LONGER = r"[0-9]+:!";
    token NAME = r"[a-z]+";
    pub Texts: Vec<&'src str> = (COUNTED | LONGER | NAME)*;
}

#[test]
fn the_function_decides_where_the_match_ends() {
    assert_eq!(parse_texts("a /* /* b */ c */ d").unwrap(), ["a", "d"]);
    assert_eq!(
        parse_texts("3:a bc0:2:é").unwrap(),
        ["3:a b", "c", "0:", "2:é"]
    );
}

#[test]
fn the_winner_is_chosen_on_the_patterns_alone() {
    assert_eq!(parse_texts("3:!ab").unwrap(), ["3:!", "ab"]);
}

#[test]
fn a_length_that_cannot_be_taken_is_invalid_to_the_end_of_the_input() {
    assert_eq!(invalid(parse_texts("a /* /* b */ c")), 2..14);
    assert_eq!(invalid(parse_texts("a 4:abc")), 2..7);
    assert_eq!(invalid(parse_texts("a 1:é b")), 2..8);
    assert_eq!(invalid(parse_texts(&format!("{}:", usize::MAX))).start, 0);
}

#[test]
fn with_bytes_the_function_sees_bytes() {
    fn payload(matched: &[u8], _: &[u8]) -> Option<usize> {
        Some(matched[1].into())
    }
    grammar! {
        #![input(bytes)]
        token FRAME = r"(?s)\xfe." extend payload;
        pub Frames: Vec<&'src [u8]> = FRAME*;
    }
    let frames = parse_frames(b"\xfe\x01\xc3\xfe\x00").unwrap();
    assert_eq!(frames, [&b"\xfe\x01\xc3"[..], b"\xfe\x00"]);
}
