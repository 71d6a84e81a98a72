//! Literals that a regular expression matches too, with and without `#![case_insensitive]`.

use lr_grammar::grammar;

use crate::invalid;

#[test]
fn only_the_whole_word_is_a_keyword() {
    grammar! {
        skip " ";
        token NAME = r"[A-Za-z_]+";
        pub Kinds: Vec<u8> = Kind*;
        Kind: u8 = NAME { 0 } | "a" { 1 } | "continue" { 2 } | "current_time" { 3 }
            | "current_tame" { 4 };
    }
    let kinds = |text| parse_kinds(text).unwrap();
    assert_eq!(kinds("a continue current_time current_tame"), [1, 2, 3, 4]);
    assert_eq!(
        kinds("aa A continu continuee current_tome current_timE"),
        [0; 6]
    );
    assert_eq!(kinds("continue a"), [2, 1]);
}

#[test]
fn case_insensitive_applies_to_the_ascii_letters_of_literals_only() {
    grammar! {
        #![case_insensitive]
        skip " ";
        token NAME = r"[\w]+";
        token TAG = r"#[a-z]+";
        pub Words: Vec<&'src str> = Word*;
        Word: &'src str = NAME { "name" } | TAG { "tag" }
            | word:("select" | "Current_Timestamp" | "order by" | "café" | "[") { word };
    }
    assert_eq!(
        parse_words("SELECT sElEcT cURRENT_tIMESTAMP Order BY CAFé [").unwrap(),
        [
            "select",
            "select",
            "Current_Timestamp",
            "order by",
            "café",
            "["
        ]
    );
    assert_eq!(
        parse_words("ſelect CAFÉ #a").unwrap(),
        ["name", "name", "tag"]
    );
    assert_eq!(invalid(parse_words("#A")), 0..1);
    assert_eq!(invalid(parse_words("{")), 0..1);
}

#[test]
fn a_case_insensitive_literal_matches_in_cases_that_names_do_not() {
    grammar! {
        #![case_insensitive]
        skip " ";
        token NAME = r"[a-z]+";
        pub Words: Vec<&'src str> = Word*;
        Word: &'src str = NAME | "if" { "keyword" };
    }
    assert_eq!(
        parse_words("IF if ifs IFs").unwrap(),
        ["keyword", "keyword", "ifs", "keyword", "s"]
    );
}
