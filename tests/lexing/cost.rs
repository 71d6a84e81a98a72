//! What a lexer costs to build and to compile, and the limits on that.

use lr_automaton::TerminalId;
use lr_codegen::lexer::{self, LexerSpec, Pattern, TokenSpec};
use proc_macro2::{Span, TokenStream, TokenTree};

fn spec(regexes: &[&str], literals: impl IntoIterator<Item = String>) -> LexerSpec {
    let regexes = regexes
        .iter()
        .map(|&regex| Pattern::Regex(regex.to_owned()));
    let patterns = regexes.chain(literals.into_iter().map(Pattern::Literal));
    let token = |(index, pattern)| TokenSpec {
        name: format!("T{index}"),
        pattern,
        span: Span::call_site(),
        terminal: Some(TerminalId::new(index + 1)),
        priority: 0,
        contextual: false,
        extend: None,
        modes: vec![0],
        change: None,
    };
    let tokens: Vec<_> = patterns.enumerate().map(token).collect();
    LexerSpec {
        invalid: TerminalId::new(tokens.len() + 1),
        tokens,
        modes: vec!["main".to_owned()],
        bytes: false,
        case_insensitive: false,
    }
}

/// Distinct words, whose first letters vary the most.
fn words(count: usize) -> impl Iterator<Item = String> {
    let letter = |number: usize| char::from(b'a' + (number % 26) as u8);
    (0..count).map(move |n| format!("{}{}{}word", letter(n), letter(n / 26), letter(n / 676)))
}

fn count_tokens(stream: TokenStream) -> usize {
    let count = |tree| match tree {
        TokenTree::Group(group) => 1 + count_tokens(group.stream()),
        _ => 1,
    };
    stream.into_iter().map(count).sum()
}

fn only_error(spec: &LexerSpec) -> String {
    let errors = lexer::build(spec).unwrap_err();
    assert_eq!(errors.len(), 1);
    errors[0].to_string()
}

#[test]
fn keywords_and_unicode_classes_add_no_states_and_little_code() {
    let mut spec = spec(&[r"\s+", r"\p{XID_Start}\p{XID_Continue}*"], words(500));
    spec.case_insensitive = true;
    let lexer = lexer::build(&spec).unwrap();
    assert_eq!(lexer.state_count(), 3);
    assert!(count_tokens(lexer.emit()) < 1000);
}

#[test]
fn the_code_stays_small_however_large_the_automaton_is() {
    for spec in [spec(&[], words(2000)), spec(&["(a|b)*a(a|b){11}"], [])] {
        let lexer = lexer::build(&spec).unwrap();
        assert!(lexer.state_count() > 4000);
        assert!(count_tokens(lexer.emit()) < 4000);
    }
}

#[test]
fn only_a_lexer_that_can_fall_back_without_bound_remembers_failed_scans() {
    let remembers = |regex, literal: &str| {
        let lexer = lexer::build(&spec(&[regex], [literal.to_owned()])).unwrap();
        lexer.emit().to_string().contains("dead_ends")
    };
    assert!(remembers("a*b", "a"));
    assert!(remembers(r"/\*[^*]*\*/", "/"));
    assert!(!remembers(r"/\*[^*]*\*/", "*"));
    assert!(!remembers(r#""([^"\\]|\\.)*""#, ","));
    assert!(!remembers(r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?", "."));
}

#[test]
fn too_many_different_characters_are_an_error_that_names_the_limit() {
    let text: String = ('\u{4e00}'..).take(lexer::MAX_CHARACTER_CLASSES).collect();
    let message = only_error(&spec(&["[a-z]+"], [text]));
    assert!(
        message.contains("with T1, it passes the limit of 10000 different"),
        "{message}"
    );
}

#[test]
fn deep_nesting_is_an_error_that_names_the_limit() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    assert!(lexer::build(&spec(&[&nested(lexer::MAX_PATTERN_NESTING as usize)], [])).is_ok());
    let message = only_error(&spec(&[&nested(10_000)], []));
    assert!(
        message.contains("(250)") && message.len() < 400,
        "{message}"
    );
}

#[test]
fn counts_whose_product_overflows_are_too_large() {
    let message = only_error(&spec(&[&format!("a{}", "{4000000000}".repeat(3))], []));
    assert!(message.contains("limit of 100000 characters"), "{message}");
}
