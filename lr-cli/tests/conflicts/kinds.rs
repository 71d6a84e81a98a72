//! What is said about each kind of conflict, and what is not.

use lr_automaton::Algorithm::{self, Ielr};
use lr_automaton::explain::{Cause, Dialect, Reason};

use crate::Parser;
use crate::audit::audit;

fn cause(source: &str) -> Cause {
    Parser::of(source, Ielr).cause()
}

fn help(source: &str) -> String {
    let cause = cause(source);
    cause.fixes.first().expect(&cause.message).help.clone()
}

fn example(source: &str) -> String {
    let message = cause(source).message;
    message.lines().nth(1).unwrap().trim().to_owned()
}

/// The reason of each cause under LR(0), after an audit.
fn reasons_under_lr0(source: &str) -> Vec<Reason> {
    let parser = Parser::of(source, Algorithm::Lr0);
    let causes = parser.causes();
    audit(&parser, &causes, source);
    causes.iter().filter_map(|cause| cause.reason).collect()
}

#[test]
fn each_mistake_is_called_by_its_kind() {
    let cases = [
        ("E = E + E | id", Reason::Precedence),
        ("E = - E | E ! | id", Reason::Precedence),
        ("E = E + T | T; T = - E | id", Reason::Precedence),
        ("E = E E | id", Reason::Precedence),
        ("S = if c S | if c S else S | x", Reason::DanglingElse),
        (
            "S = if c S Else | x; Else = else S | ε",
            Reason::DanglingElse,
        ),
        (
            "E = match Arms | id; Arms = Arm | Arms , Arm; Arm = id => E",
            Reason::DanglingElse,
        ),
        ("S = G | G S; G = n | G n", Reason::List),
        ("S = ε | L; L = G | L , G; G = n | ε", Reason::List),
        ("S = A A; A = a | A a", Reason::List),
        ("S = A | B; A = x y; B = x y", Reason::SameText),
        ("S = A y | x B; A = x; B = y", Reason::SameText),
        ("S = A x y | B x z; A = a; B = a", Reason::Lookahead),
        ("S = a S a | ε", Reason::Lookahead),
    ];
    for (source, reason) in cases {
        let cause = cause(source);
        assert_eq!(cause.reason, Some(reason), "{source}\n{}", cause.message);
        assert_eq!(cause.ambiguous, reason != Reason::Lookahead, "{source}");
    }
}

#[test]
fn ten_operators_are_one_cause_with_no_other_error() {
    let operators = ["+", "-", "*", "/", "%", "<", ">", "==", "&&", "<<"];
    let alternatives = operators.map(|operator| format!("E {operator} E"));
    let cause = cause(&format!("E = {} | id", alternatives.join(" | ")));
    assert_eq!(
        (cause.cells.len(), cause.rivals.len(), cause.fixes.len()),
        (100, 0, 1)
    );
}

#[test]
fn operators_of_unrelated_rules_are_two_causes() {
    let parser = Parser::of("S = E : T; E = E + E | id; T = T -> T | int", Ielr);
    assert_eq!(parser.causes().len(), 2);
}

#[test]
fn operators_are_ordered_as_in_most_languages() {
    assert!(help("E = E * E | E + E | id").ends_with("`%left +`, then `%left *`"));
    assert!(help("E = E ^ E | id").ends_with("`%right ^`"));
    assert!(help("E = E STAR E | E T_PLUS E | id").ends_with("`%left T_PLUS`, then `%left STAR`"));
}

#[test]
fn a_new_operator_gets_a_place_among_the_declared_ones() {
    let help = |operator: &str| {
        help(&format!(
            "left ==; left *; E = E == E | E * E | E {operator} E | id"
        ))
    };
    assert!(help("or").ends_with("`%left or` before the other precedence declarations"));
    assert!(help("+").ends_with("`%left +` just after the precedence declaration of =="));
    assert!(help("/").ends_with("change `%left *` to `%left * /`"));
    assert!(help("**").ends_with("`%right **` after the other precedence declarations"));
}

#[test]
fn precedence_is_not_proposed_if_it_would_lose_a_sentence() {
    // Shifting loses `try if c x else`, which needs the `if` to end.
    let cause = cause("P = S | try S else; S = if c S | if c S else S | x");
    assert!(
        cause.ambiguous && cause.fixes.is_empty(),
        "{}",
        cause.message
    );
}

#[test]
fn precedence_is_not_proposed_if_it_would_settle_a_lookahead_conflict_too() {
    // A level for `+` on both sides would also settle `a + • + y` against `A = a +`.
    let source = "S = E | A + x | a + + y; A = a +; E = E + E | id";
    let causes = Parser::of(source, Ielr).causes();
    assert_eq!(causes.len(), 2);
    assert!(
        causes.iter().all(|cause| cause.fixes.is_empty()),
        "{causes:#?}"
    );
}

#[test]
fn the_highest_rule_gets_fixes_for_shifts_and_for_reductions() {
    assert!(help("highest; E = E + E | E * E | id").ends_with("`%left +`, then `%left *`"));
    assert!(
        help("highest; S = if c then S | if c then S else S | x").ends_with("`%right then else`")
    );
    let names = "S = A | B | ( B ); A = x; B = x";
    assert!(help(&format!("highest; {names}; B = y")).contains("%prec PREFERRED"));
    assert!(cause(&format!("{names}; B = y")).fixes.is_empty());
}

#[test]
fn an_example_uses_no_text_that_precedence_rules_out() {
    // The shortest `A` is `a`, but `a` before `b` always goes on to `a b b`.
    let source = "precedence a; precedence b; S = A b E; A = a | a b b; E = E + E | id";
    assert_eq!(example(source), "a b b b id + id • + id");
}

#[test]
fn an_ambiguity_is_shown_although_precedence_later_stops_one_reading() {
    let source = "right b; S = A B | C B b c; A = a; C = a; B = b | b b c";
    let message = cause(source).message;
    assert!(message.contains("\n  a • b b c\n"), "{message}");
    assert!(
        message.contains("precedence rules out the second reading"),
        "{message}"
    );
}

#[test]
fn nonassoc_does_not_stand_in_the_way_of_a_new_operator() {
    let help = help("nonassoc <; E = E < E | E + E | id");
    assert!(
        help.ends_with("`%left +` after the other precedence declarations"),
        "{help}"
    );
}

#[test]
fn an_example_avoids_the_error_token() {
    assert_eq!(
        example("E = E + E | error | ( x )"),
        "( x ) + ( x ) • + ( x )"
    );
}

#[test]
fn an_example_may_belong_to_any_entry_point() {
    assert_eq!(example("pub A = a; pub E = E + E | id"), "id + id • + id");
}

#[test]
fn the_weakest_algorithm_that_helps_is_proposed() {
    let assignment = "S = L is R | R; L = * R | id; R = L";
    let crossed = "S = a A d | b B d | a B e | b A e; A = c; B = c";
    // The lookaheads of `B = a` come from behind a shift that precedence forbids.
    let cut_off = "left a; right b; precedence P; \
        S = a S | A B; A = a B %prec P | a | B C b; C = ε; B = a %prec P";
    let cases = [
        ("A = a A | ε", Algorithm::Lr0, "slr"),
        (assignment, Algorithm::Lr0, "lalr"),
        (assignment, Algorithm::Slr, "lalr"),
        (crossed, Algorithm::Slr, "ielr"),
        (crossed, Algorithm::Lalr, "ielr"),
        (cut_off, Algorithm::Ielr, "lr1"),
    ];
    for (source, algorithm, better) in cases {
        let cause = Parser::of(source, algorithm).cause();
        assert_eq!(cause.reason, Some(Reason::WeakAlgorithm));
        assert!(
            cause.message.ends_with(&format!("`--algorithm {better}`")),
            "{}",
            cause.message
        );
    }
}

#[test]
fn a_weak_algorithm_is_not_blamed_for_a_real_conflict() {
    let reasons = reasons_under_lr0("S = A | E; A = a A | a; E = E + E | id");
    assert_eq!(reasons, [Reason::WeakAlgorithm, Reason::Precedence]);
}

#[test]
fn a_weak_algorithm_is_blamed_although_two_of_three_reductions_still_conflict() {
    let reasons = reasons_under_lr0("S = A x | B y | C y; A = a; B = a; C = a");
    assert_eq!(reasons, [Reason::WeakAlgorithm, Reason::SameText]);
}

#[test]
fn a_weak_algorithm_is_blamed_in_one_place_and_the_grammar_in_another() {
    let reasons = reasons_under_lr0("S = A | B | k A x | k B y | k C z; A = a; B = a; C = a");
    assert_eq!(reasons, [Reason::WeakAlgorithm, Reason::SameText]);
}

#[test]
fn a_reading_is_marked_with_brackets_that_the_sentence_does_not_have() {
    let message = cause("E = - E | E [ E ] | id").message;
    assert!(message.contains("«- id» [ id ]"), "{message}");
}

#[test]
fn the_item_of_a_list_is_not_taken_for_a_postfix_operator() {
    let help = |names: &str| {
        let source = format!(
            r#"#![allow(unused)] token ID = r"[a-z]+"; Ids = ID | Ids ID -> More;
            pub E = "fun" {names} "->" E -> Fun | E E -> App | "(" E ")" -> _ | ID;"#
        );
        let cause = Parser::read(&source, Dialect::Rust, None).cause();
        cause.fixes[0].help.clone()
    };
    for names in ["ID", "ID+", "Ids"] {
        let help = help(names);
        assert!(help.contains(r#"left ID "fun" "(" ADJACENT;"#), "{help}");
    }
}
