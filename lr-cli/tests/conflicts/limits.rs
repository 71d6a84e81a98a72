//! Explanations stay short and prompt on grammars that invite the opposite.

use lr_automaton::Algorithm::Ielr;
use lr_automaton::explain::{MAX_EXPLAINED, unexplained_note};

use crate::Parser;
use crate::audit::audit;

#[test]
fn ten_causes_are_explained_and_the_rest_counted() {
    let rules = (0..13).map(|n| format!("S = k{n} A{n} | k{n} B{n}; A{n} = x; B{n} = x"));
    let parser = Parser::of(&rules.collect::<Vec<_>>().join("; "), Ielr);
    let some = parser.first_causes(MAX_EXPLAINED);
    let all = parser.causes();
    audit(&parser, &all, "");
    assert_eq!(some[..MAX_EXPLAINED], all[..MAX_EXPLAINED]);
    assert_eq!(
        unexplained_note(&some).unwrap(),
        "3 more conflicts are not shown"
    );
    assert_eq!(unexplained_note(&all), None);
}

#[test]
fn a_grammar_whose_sentences_are_all_huge_gets_no_example() {
    let doubling = (0..60).map(|n| format!("D{n} = D{0} D{0}", n + 1));
    let rules = doubling.collect::<Vec<_>>().join("; ");
    for last in ["x", "ε"] {
        let source = format!("S = D0 E; E = E + E | id; {rules}; D60 = {last}");
        let causes = Parser::of(&source, Ielr).causes();
        assert!(
            causes[0].example.is_none() && !causes[0].ambiguous,
            "{causes:#?}"
        );
    }
}

#[test]
fn a_long_example_is_whole_in_the_data_and_cut_in_the_message() {
    let source = format!("S = {0}E {0}; E = E + E | id", "x ".repeat(400));
    let cause = Parser::of(&source, Ielr).causes().remove(0);
    assert_eq!(cause.example.unwrap().len(), 805);
    assert!(cause.message.len() < 1_000, "{}", cause.message);
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_recursion() {
    let chain = (0..1_000).map(|n| format!("C{n} = C{}", n + 1));
    let rules = chain.collect::<Vec<_>>().join("; ");
    let parser = Parser::of(&format!("E = E + E | C0; {rules}; C1000 = id"), Ielr);
    assert!(parser.causes()[0].ambiguous);
}

#[test]
fn rules_that_derive_themselves_are_ambiguous() {
    for source in [
        "S = S | a",
        "S = S S | a | ε",
        "S = ε | S A; A = a | ε",
        "S = A; A = S | a",
    ] {
        let causes = Parser::of(source, Ielr).causes();
        assert!(
            !causes.is_empty() && causes.iter().all(|cause| cause.ambiguous),
            "{source}"
        );
    }
}
