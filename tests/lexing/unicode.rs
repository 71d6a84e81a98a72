//! Characters beyond ASCII, and the byte-order mark.

use lr_grammar::grammar;

use crate::invalid;

grammar! {
    skip r"\s+";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    token CHAR = r"'.'";
    pub Words: Vec<&'src str> = Word*;
    Word: &'src str = NAME | CHAR | "→" { "arrow" } | "für" { "for" };
}

#[test]
fn classes_and_literals_match_beyond_ascii() {
    assert_eq!(
        parse_words("naïve\u{a0} \u{3000}变量→𝛼1 für fürs 'é''𝛼'").unwrap(),
        ["naïve", "变量", "arrow", "𝛼1", "for", "fürs", "'é'", "'𝛼'"]
    );
}

#[test]
fn an_unknown_character_is_invalid_over_all_its_bytes() {
    assert_eq!(invalid(parse_words("a € b")), 2..5);
    assert_eq!(invalid(parse_words("a€")), 1..4);
    assert_eq!(invalid(parse_words("🦀")), 0..4);
}

#[test]
fn a_class_holds_exactly_its_characters() {
    grammar! {
        token SPACE = r"\s";
        token CONTROL = r"[\p{Cc}--\s]";
        token OTHER = r"[^\s\p{Cc}]";
        pub Kinds: Vec<u8> = Kind*;
        Kind: u8 = SPACE { 0 } | CONTROL { 1 } | OTHER { 2 };
    }
    let text: String = ('\0'..='\u{10100}').chain([char::MAX]).collect();
    let kind = |c: char| {
        if c.is_whitespace() {
            0
        } else {
            2 - u8::from(c.is_control())
        }
    };
    let kinds = parse_kinds(&text).unwrap();
    assert!(kinds.into_iter().eq(text.chars().map(kind)));
}

#[test]
fn a_byte_order_mark_is_skipped_at_the_start_only() {
    assert_eq!(parse_words("\u{feff}a").unwrap(), ["a"]);
    assert!(parse_words("\u{feff}").unwrap().is_empty());
    assert_eq!(invalid(parse_words("\u{feff}\u{feff}")), 3..6);
    assert_eq!(invalid(parse_words("a \u{feff}")), 2..5);
}

#[test]
fn a_byte_order_mark_that_a_token_matches_is_kept() {
    grammar! {
        token LINE = r".+";
        pub Line: &'src str = LINE;
    }
    assert_eq!(parse_line("\u{feff}a"), Ok("\u{feff}a"));
}
