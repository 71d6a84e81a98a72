//! Actions of rules and of tokens, and how they fail.

use lr_grammar::{ErrorKind, Span, grammar};

grammar! {
    skip " ";
    token NUM: u8 = r"[0-9]+";
    token STR: &'src str = s:r#""[^"]*""# { &s[1..s.len() - 1] };
    token HEX: u8 = s:r"#[a-z]+" { u8::from_str_radix(&s[1..], 16)? };
    token YES: bool = "yes" { true };
    pub Sum: u8
        = mut a:Sum "+" b:Atom { a = a.checked_add(b).ok_or("overflow")?; a }
        | Atom;
    Atom: u8
        = NUM
        | HEX
        | text:STR { text.len().try_into()? }
        | flag:YES { flag.into() }
        | "(" Sum ")" -> _
        | "stop" { return Err(42.into()) };
}

fn failure(text: &str) -> (String, Span) {
    let error = parse_sum(text).unwrap_err();
    let span = error.span();
    match error.into_kind() {
        ErrorKind::User(message) => (message, span),
        other => panic!("{other:?} is not from an action"),
    }
}

#[test]
fn tokens_convert_by_from_str_or_by_their_action() {
    assert_eq!(parse_sum(r#"1 + #a + "abc" + yes"#), Ok(15));
}

#[test]
fn a_question_mark_fails_at_the_span_of_its_alternative() {
    assert_eq!(
        failure(" 1 + ( 200 + (100) ) "),
        ("overflow".into(), (7..18).into())
    );
}

#[test]
fn a_return_fails_with_any_display_value() {
    assert_eq!(failure("1 + stop"), ("42".into(), (4..8).into()));
}

#[test]
fn a_token_fails_at_its_own_span() {
    assert_eq!(
        failure("1 + 256"),
        ("256".parse::<u8>().unwrap_err().to_string(), (4..7).into())
    );
    assert_eq!(failure("#zz").1, (0..3).into());
}

#[test]
fn a_macro_may_return_the_error() {
    macro_rules! bail {
        ($message:literal) => {
            return Err($message.into())
        };
    }
    grammar! { pub S: u8 = "a" "b" { bail!("no") }; }
    assert_eq!(
        parse_s("ab").unwrap_err().to_string(),
        "line 1, column 1: no"
    );
}

#[test]
fn an_error_of_the_declared_type_is_kept_whole() {
    #[derive(Debug, PartialEq)]
    pub enum Fault {
        Number(std::num::ParseIntError),
        Zero { at: usize },
    }
    impl From<std::num::ParseIntError> for Fault {
        fn from(error: std::num::ParseIntError) -> Self {
            Self::Number(error)
        }
    }
    grammar! {
        #![error(Fault)]
        token NUM: u8 = r"[0-9]+";
        pub Inverse: u8 = "1/" n:NUM span:@span { 1_u8.checked_div(n).ok_or(Fault::Zero { at: span.end })? };
    }
    assert_eq!(
        parse_inverse("1/0").unwrap_err().into_kind(),
        ErrorKind::User(Fault::Zero { at: 3 })
    );
    assert!(matches!(
        parse_inverse("1/999").unwrap_err().kind(),
        ErrorKind::User(Fault::Number(_))
    ));
}

#[test]
fn bytes_that_are_not_text_do_not_reach_from_str() {
    grammar! {
        #![input(bytes)]
        token WORD: String = r"[^ ]+";
        pub S: String = WORD;
    }
    assert_eq!(parse_s("é".as_bytes()).unwrap(), "é");
    assert!(matches!(
        parse_s(b"a\xff").unwrap_err().kind(),
        ErrorKind::InvalidToken { .. }
    ));
}

#[test]
fn an_integer_token_is_what_from_str_gives_wherever_it_stands() {
    grammar! {
        skip " ";
        token NUM: i16 = r"[^ ]+";
        pub S: i16 = NUM;
    }
    for token in [
        "0",
        "007",
        "32767",
        "32768",
        "-5",
        "+5",
        "1x",
        "000000012",
        "٣",
    ] {
        for text in [token.to_owned(), format!("{token}        ")] {
            assert_eq!(parse_s(&text).ok(), token.parse().ok(), "{text:?}");
        }
    }
}

#[test]
fn a_token_whose_from_str_cannot_fail_asks_nothing_of_the_error_type() {
    #[derive(Debug, PartialEq)]
    pub struct NoNumber;
    impl From<std::num::ParseIntError> for NoNumber {
        fn from(_: std::num::ParseIntError) -> Self {
            Self
        }
    }
    grammar! {
        #![error(NoNumber)]
        token NAME: String = r"[a-z]+";
        token PATH: std::path::PathBuf = r"/[a-z]+";
        token NUM: u8 = r"[0-9]+";
        pub S = NAME PATH NUM;
    }
    assert_eq!(parse_s("a/b1"), Ok(S("a".into(), "/b".into(), 1)));
    assert_eq!(
        parse_s("a/b300").unwrap_err().into_kind(),
        ErrorKind::User(NoNumber)
    );
}

#[test]
fn a_lifetime_that_a_type_leaves_out_is_that_of_the_input() {
    use std::borrow::Cow;
    grammar! {
        #![derive()]
        token NAME: &str = r"[a-z]+";
        token TAG: Cow<'_, str> = tag:r"#[a-z]+" { tag[1..].into() };
        pub Pair = Name TAG Length;
        Name: &'src str = NAME;
        Length: fn(&str) -> usize = "?" { str::len };
    }
    let Pair(name, tag, length) = parse_pair("ab#c?").unwrap();
    assert_eq!((length(name), &*tag), (2, "c"));
}

#[test]
fn expect_silences_a_lint_in_any_action_of_a_rule() {
    grammar! {
        token NUM: u8 = r"[0-9]";
        #[expect(unused_variables)]
        pub S: u8 = "-" number:NUM { 0 } | "+" number:NUM { number };
        #[expect(unused)]
        Spare = "spare";
    }
    assert_eq!((parse_s("-1"), parse_s("+1")), (Ok(0), Ok(1)));
}
