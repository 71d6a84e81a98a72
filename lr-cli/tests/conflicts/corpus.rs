//! The real grammars of the corpus.

use lr_automaton::explain::{Cause, Dialect};
use lr_automaton::{Action, Algorithm};

use crate::Parser;
use crate::audit::audit;
use crate::fixes::follow_every_help;

const WITH_CONFLICTS: [&str; 5] = ["awk", "c11", "cmake_java", "glslang", "libpcap"];

/// The ambiguities that one run of `bison -Wcounterexamples` (3.8.2) proved, as the reduced rule
/// and the tokens. In cmake_java, glslang and libpcap it proved them all.
const PROVED_BY_BISON: [(&str, &str, &str); 3] = [
    ("c11", "selection_statement", "ELSE"),
    ("awk", "pa_stat", "'{'"),
    ("awk", "pa_pat", "STRING BLTIN CALL GETLINE NUMBER"),
];

fn source(name: &str) -> String {
    std::fs::read_to_string(lr_oracles::corpus(&format!("grammars/{name}.y"))).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn every_conflict_has_a_cause_with_a_true_example() {
    for name in WITH_CONFLICTS {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let parser = Parser::read(&source(name), Dialect::Yacc, Some(algorithm));
            let causes = parser.causes();
            audit(&parser, &causes, name);
            for cause in &causes {
                let example = cause.example.as_ref().expect(&cause.message);
                assert!(
                    crate::audit::meets(&parser, 0, example, cause),
                    "{}",
                    cause.message
                );
            }
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_ambiguity_that_bison_proves_is_proved() {
    for name in ["cmake_java", "glslang", "libpcap"] {
        let causes = Parser::read(&source(name), Dialect::Yacc, None).causes();
        assert!(causes.iter().all(|cause| cause.ambiguous), "{name}");
    }
    for (name, rule, tokens) in PROVED_BY_BISON {
        let parser = Parser::read(&source(name), Dialect::Yacc, None);
        let causes = parser.causes();
        for token in tokens.split(' ') {
            let mut found = causes
                .iter()
                .filter(|it| has_cell(&parser, it, rule, token))
                .peekable();
            assert!(
                found.peek().is_some(),
                "{name} has no such conflict: {rule} {token}"
            );
            assert!(found.all(|cause| cause.ambiguous), "{name}: {rule} {token}");
        }
    }
}

fn has_cell(parser: &Parser, cause: &Cause, rule: &str, token: &str) -> bool {
    let grammar = &parser.grammar;
    let reduces =
        |it: &Action| matches!(it, Action::Reduce(id) if grammar[grammar[*id].lhs].name == rule);
    cause.cells.iter().any(|&(state, terminal)| {
        grammar[terminal].name == token && parser.table.actions(state, terminal).iter().any(reduces)
    })
}

#[test]
#[ignore = "needs the corpus"]
fn every_fix_works_in_the_file() {
    for name in WITH_CONFLICTS {
        assert!(
            follow_every_help(&source(name), Dialect::Yacc, None) > 0,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn grammars_stripped_of_their_precedence_pass_the_audit() {
    for name in ["go", "jq", "libpcap"] {
        let mut parser = Parser::read(&source(name), Dialect::Yacc, None);
        parser.grammar.levels.clear();
        parser
            .grammar
            .terminals
            .iter_mut()
            .for_each(|it| it.level = None);
        let productions = parser.grammar.productions.iter_mut();
        productions.for_each(|it| it.precedence = lr_automaton::Precedence::Symbols);
        let parser = Parser::new(parser.grammar, Algorithm::Lalr, Dialect::Yacc);
        let causes = parser.causes();
        audit(&parser, &causes, name);
        assert!(
            causes.len() < 10 && causes.iter().all(|it| it.ambiguous),
            "{name}"
        );
    }
}
