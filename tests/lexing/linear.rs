//! Inputs on which the longest match falls back again and again. They are so large that a quadratic
//! lexer would read some 10^10 bytes, and the test would not end.

use lr_grammar::grammar;

const MANY: usize = 300_000;

#[test]
fn a_run_that_could_always_become_a_longer_token_takes_linear_time() {
    grammar! {
        token LONG = r"a*b";
        pub Count: usize = n:Count "a" { n + 1 } | n:Count LONG { n + 1 } | { 0 };
    }
    assert_eq!(parse_count(&"a".repeat(1_000_000)), Ok(1_000_000));
    let run = "a".repeat(1000);
    assert_eq!(parse_count(&format!("{run}b{run}")), Ok(1001));
}

#[test]
fn comments_that_are_never_closed_take_linear_time() {
    grammar! {
        skip " ";
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        pub Count: usize = n:Count ("/" | "*") { n + 1 } | { 0 };
    }
    assert_eq!(parse_count(&"/* ".repeat(100_000)), Ok(200_000));
    assert_eq!(parse_count(&("/* ".repeat(100_000) + "*/ *")), Ok(1));
}

#[test]
fn failing_scans_that_are_out_of_step_and_beyond_ascii_take_linear_time() {
    grammar! {
        token LONG = r"(€€€)+!";
        pub Count: usize = n:Count "€" { n + 1 } | n:Count LONG { n } | { 0 };
    }
    assert_eq!(parse_count(&"€".repeat(MANY / 3)), Ok(MANY / 3));
    assert_eq!(parse_count(&("€".repeat(3002) + "!")), Ok(2));
}

#[test]
fn contextual_tokens_that_fail_or_are_refused_take_linear_time() {
    grammar! {
        token FAILS = r"a+b";
        token REFUSED = r"a+";
        contextual FAILS REFUSED;
        pub Count: usize = n:Count "a" { n + 1 } | n:Count (FAILS | "!" REFUSED) { n } | { 0 };
    }
    assert_eq!(parse_count(&"a".repeat(MANY)), Ok(MANY));
}

#[test]
fn a_failing_scan_beside_a_short_contextual_match_takes_linear_time() {
    grammar! {
        token LONG = r"a+b";
        contextual "a";
        pub Count: usize = n:Count "a" { n + 1 } | n:Count LONG { n } | { 0 };
    }
    assert_eq!(parse_count(&"a".repeat(MANY)), Ok(MANY));
}

#[test]
fn recovery_after_strings_that_are_never_closed_takes_linear_time() {
    grammar! {
        token STR = r#""([^"\\]|\\.)*""#;
        pub Count: usize = n:Count STR { n + 1 } | n:Count "\\" { n } | { 0 };
    }
    let input = "\\\"".repeat(MANY);
    let recovered = CountParser::new().max_errors(usize::MAX).recover(&input);
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.errors[0].span().end, input.len());
}

#[test]
fn recovery_keeps_what_it_has_learnt_about_failing_scans() {
    grammar! {
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        pub Count: usize = n:Count ("/" | "*" | "a") { n + 1 } | { 0 };
    }
    let input = "/*a?aaaa".repeat(20_000) + &"a".repeat(MANY);
    let recovered = CountParser::new().max_errors(usize::MAX).recover(&input);
    assert_eq!(recovered.errors.len(), 20_000);
    assert_eq!(recovered.value, Some(7 * 20_000 + MANY));
}
