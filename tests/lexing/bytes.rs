//! `#![input(bytes)]`.

use lr_grammar::grammar;

use crate::invalid;

grammar! {
    #![input(bytes)]
    skip r"\s+";
    token NAME = r"\w+";
    token STR = r#""[^"]*""#;
    token GREEK = r"(?u:\p{Greek})+";
    token MAGIC = r"\xff\xfe.";
    pub Words: Vec<&'src [u8]> = Word*;
    Word: &'src [u8] = NAME | STR | GREEK | MAGIC | "→" { b"arrow" } | "if" { b"keyword" };
}

#[test]
fn patterns_match_bytes_that_are_not_utf8() {
    let words = parse_words(b"if \"\xc3\xff\0\" \xff\xfe\x80a").unwrap();
    assert_eq!(
        words,
        [&b"keyword"[..], b"\"\xc3\xff\0\"", b"\xff\xfe\x80", b"a"]
    );
}

#[test]
fn unicode_is_off_until_a_pattern_turns_it_on() {
    let words = parse_words("aαβ→".as_bytes()).unwrap();
    assert_eq!(words, ["a", "αβ", "arrow"].map(str::as_bytes));
    assert_eq!(invalid(parse_words("aé".as_bytes())).start, 1);
    assert_eq!(invalid(parse_words(b"\xce\xb1\xce")), 2..3);
}

#[test]
fn a_byte_order_mark_is_skipped() {
    assert_eq!(parse_words(b"\xef\xbb\xbfa").unwrap(), [b"a"]);
}
