//! The real grammars of the corpus.

use lr_automaton::explain::{Cause, Dialect};
use lr_automaton::{Action, Algorithm, Precedence};
use lr_oracles::corpus_grammar;

use crate::Parser;
use crate::audit::{audit, meets};
use crate::fixes::follow_every_help;

const WITH_CONFLICTS: [&str; 5] = ["awk", "c11", "cmake_java", "glslang", "libpcap"];

/// The ambiguities that one run of `bison -Wcounterexamples` (3.8.2) proved, as the reduced rule
/// and the tokens. In cmake_java, glslang and libpcap it proved them all.
const PROVED_BY_BISON: [(&str, &str, &str); 3] = [
    ("c11", "selection_statement", "ELSE"),
    ("awk", "pa_stat", "'{'"),
    ("awk", "pa_pat", "STRING BLTIN CALL GETLINE NUMBER"),
];

fn read(name: &str, algorithm: Option<Algorithm>) -> Parser {
    Parser::read(&corpus_grammar(name), Dialect::Yacc, algorithm)
}

#[test]
#[ignore = "needs the corpus"]
fn every_conflict_has_a_cause_with_a_true_example() {
    for name in WITH_CONFLICTS {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let parser = read(name, Some(algorithm));
            let causes = parser.causes();
            audit(&parser, &causes, name);
            for cause in &causes {
                let example = cause.example.as_ref().expect(&cause.message);
                assert!(meets(&parser, 0, example, cause), "{}", cause.message);
            }
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_ambiguity_that_bison_proves_is_proved() {
    for name in ["cmake_java", "glslang", "libpcap"] {
        let causes = read(name, None).causes();
        assert!(!causes.is_empty(), "{name}");
        assert!(causes.iter().all(|cause| cause.ambiguous), "{name}");
    }
    for (name, rule, tokens) in PROVED_BY_BISON {
        let parser = read(name, None);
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
            follow_every_help(&corpus_grammar(name), Dialect::Yacc, None) > 0,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn grammars_stripped_of_their_precedence_pass_the_audit() {
    for name in ["go", "jq", "libpcap"] {
        let mut grammar = read(name, None).grammar;
        grammar.levels.clear();
        for terminal in &mut grammar.terminals {
            terminal.level = None;
        }
        for production in &mut grammar.productions {
            production.precedence = Precedence::Symbols;
        }
        let parser = Parser::new(grammar, Algorithm::Lalr, Dialect::Yacc);
        let causes = parser.causes();
        audit(&parser, &causes, name);
        assert!((1..10).contains(&causes.len()), "{name}");
        assert!(causes.iter().all(|it| it.ambiguous), "{name}");
    }
}
