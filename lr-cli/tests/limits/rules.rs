//! Groups, optional parts, inlining, and sheer numbers of rules and mistakes.

use crate::{check, nested, numbered, on_macro};

#[test]
fn groups_and_template_arguments_nest_up_to_a_limit() {
    let rule = |depth, open, close| format!("pub S = {};", nested(depth, open, "\"a\"", close));
    for (open, close) in [("(", ")"), ("Spanned<", ">")] {
        check(&rule(64, open, close)).is_accepted();
        check(&rule(65, open, close)).is_refused("may nest at most 64 deep");
    }
    check(&rule(10_000, "Spanned<", ">")).is_refused("may nest at most 64 deep");
    check(&rule(10_000, "(", ")")).is_refused("deeper here than the limit of 256");
}

/// `lr` refuses these brackets before the macro's passes see them.
#[test]
fn the_macro_refuses_ten_thousand_groups_on_a_small_stack() {
    let grammar = format!("pub S = {};", nested(10_000, "(", "\"a\"", ")"));
    let expansion = lr_codegen::expand(grammar.parse().unwrap()).to_string();
    assert!(expansion.contains("may nest at most 64 deep"));
}

#[test]
fn forty_optional_parts_compile() {
    let parts = numbered(40, r#"("k%0" NUM)? "#);
    for rule in [parts.clone(), format!(r#"({parts}) "end""#)] {
        let grammar = format!(r#"left "k3"; left "k9"; token NUM = r"[0-9]+"; pub S = {rule};"#);
        on_macro("expand", &grammar).assert(0, "fn parse_s");
    }
}

#[test]
fn forty_optional_parts_that_clash_are_a_conflict() {
    let grammar = format!("pub S: () = {};", "\"k\"? ".repeat(40));
    check(&grammar).assert(1, "reduce/reduce conflict");
}

#[test]
fn inline_rules_nest_up_to_a_limit() {
    let chain = |length| {
        let rules = numbered(length, r#"#[inline] A%0 = "a" A%1; "#);
        format!(r#"pub S = A0; {rules} A{length} = "b";"#)
    };
    on_macro("expand", &chain(255)).assert(0, "fn parse_s");
    check(&chain(2_000)).is_refused("may nest at most 256 deep");
}

#[test]
fn inlining_that_doubles_at_each_rule_is_refused() {
    for body in ["A%1 A%1", r#""a" A%1 | "b" A%1"#] {
        let rules = numbered(60, &format!("#[inline] A%0: () = {body}; "));
        check(&format!(r#"pub S = A0; {rules} A60 = "c";"#)).is_refused("at most 2000000 symbols");
    }
}

#[test]
fn ten_thousand_rules_are_accepted() {
    let rules = numbered(10_000, r#"A%0 = "a" A%1 -> More | "b"; "#);
    check(&format!(r#"pub S = A0; {rules} A10000 = "b";"#)).is_accepted();
}

#[test]
fn thousands_of_unknown_names_get_guesses_only_at_first() {
    let declared = numbered(3_000, r#"token Known%0 = "k%0"; left Known%0; "#);
    for (mistake, message) in [
        ("R%0 = Knovn%0; ", "there is no rule or token `Knovn0`"),
        ("R%0 = #[prec(Knovn%0)] S; ", "`Knovn0` has no precedence"),
        ("contextual Knovn%0; ", "there is no token `Knovn0`"),
    ] {
        let mistakes = numbered(3_000, mistake);
        let outcome = check(&format!("{declared} pub S = Known0; {mistakes}"));
        outcome.is_refused(message);
        outcome.is_refused("did you mean `Known0`?");
    }
}

#[test]
fn generic_parameters_are_limited() {
    let grammar = |count| format!(r#"#![generics({})] pub S = "a";"#, numbered(count, "T%0, "));
    check(&grammar(63)).is_accepted();
    check(&grammar(64)).is_refused("at most 63 generic parameters");
}
