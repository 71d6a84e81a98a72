//! Generated parsers, through the public API: text, extern tokens and the push parser, under every
//! algorithm, with dense and with compressed tables.

use lr_automaton::{Grammar, Symbol, TerminalId};
use lr_grammar::{ErrorKind, Recovered};
use lr_oracles::{Outcome, Rng, grammar, table};

use crate::Oracle;
use crate::parsers::{Parser, SUITES, Tree, range_of};

/// Calls `check` with each parser and many inputs, but none on which settled conflicts loop.
fn for_each_input(mut check: impl FnMut(&Oracle<'_>, &Parser, &[TerminalId], &str)) {
    let rng = &mut Rng::new(1);
    for suite in SUITES {
        let grammar = &grammar(suite.source);
        let table = &table(grammar, suite.algorithm);
        for (entry, parser) in suite.parsers.iter().enumerate() {
            let oracle = Oracle {
                grammar,
                table,
                entry,
                is_exact: entry < suite.conflict_free,
            };
            for input in oracle.inputs(rng, 24) {
                if !matches!(oracle.run(&input).outcome, Outcome::Looped(_)) {
                    let words: Vec<_> = input.iter().map(|&id| &grammar[id].name).collect();
                    let context = format!("{words:?} in G{entry} of {}", suite.source);
                    check(&oracle, parser, &input, &context);
                }
            }
        }
    }
}

/// Adds the terminals of `tree` to `sentence`, and its productions to `reductions`.
fn flatten(
    grammar: &Grammar,
    tree: &Tree,
    sentence: &mut Vec<TerminalId>,
    reductions: &mut Vec<usize>,
) {
    let mut children = tree.1.iter();
    for symbol in &grammar.productions[tree.0].rhs {
        match *symbol {
            Symbol::Terminal(id) => sentence.push(id),
            Symbol::Nonterminal(_) => {
                flatten(grammar, children.next().unwrap(), sentence, reductions)
            }
        }
    }
    reductions.push(tree.0);
}

#[test]
fn an_error_is_at_the_first_bad_token_and_expects_exactly_what_could_follow() {
    let mut errors = 0;
    for_each_input(|oracle, parser, input, context| {
        let Outcome::Rejected(at) = oracle.run(input).outcome else {
            return;
        };
        let expected = oracle.expected(&input[..at]);
        let strict_errors = parser
            .strict
            .iter()
            .map(|parse| parse(oracle.grammar, input, &mut vec![]).unwrap_err());
        let mut recovered = (parser.recover)(oracle.grammar, input, &mut vec![]);
        for error in strict_errors.chain([recovered.errors.remove(0)]) {
            match error.kind() {
                ErrorKind::UnexpectedEnd { .. } => assert_eq!(at, input.len(), "{context}"),
                _ => assert_eq!(error.span(), range_of(at).into(), "{context}"),
            }
            assert_eq!(error.expected(), expected, "{context}");
            errors += 1;
        }
    });
    assert!(errors > 3_000, "only {errors} errors");
}

#[test]
fn on_a_sentence_recover_does_what_parse_does() {
    let mut sentences = 0;
    for_each_input(|oracle, parser, input, context| {
        let (mut parse_log, mut recover_log) = (vec![], vec![]);
        let parsed = parser.strict[0](oracle.grammar, input, &mut parse_log);
        let is_sentence = oracle.run(input).outcome == Outcome::Accepted;
        assert_eq!(parsed.is_ok(), is_sentence, "{context}");
        if is_sentence {
            let Recovered { value, errors } =
                (parser.recover)(oracle.grammar, input, &mut recover_log);
            assert_eq!((value, errors), (parsed.ok(), vec![]), "{context}");
            assert_eq!(recover_log, parse_log, "{context}");
            sentences += 1;
        }
    });
    assert!(sentences > 500, "only {sentences} sentences");
}

#[test]
fn a_recovered_value_is_that_of_a_sentence_and_its_actions_ran_once() {
    let (mut repaired, mut caught) = (0, 0);
    for_each_input(|oracle, parser, input, context| {
        let mut log = Vec::new();
        let Recovered { value, errors } = (parser.recover)(oracle.grammar, input, &mut log);
        let starts: Vec<_> = errors.iter().map(|error| error.span().start).collect();
        assert!(starts.is_sorted_by(|a, b| a < b), "{errors:?} on {context}");
        let Some(tree) = value else {
            return assert!(!errors.is_empty(), "{context}");
        };
        let (mut sentence, mut reductions) = (Vec::new(), Vec::new());
        flatten(oracle.grammar, &tree, &mut sentence, &mut reductions);
        assert_eq!(errors.is_empty(), sentence == input, "{context}");
        let plain = oracle.run(&sentence);
        assert_eq!(plain.outcome, Outcome::Accepted, "{context}");
        let plain: Vec<_> = plain.reductions.iter().map(|(_, id)| id.index()).collect();
        assert_eq!(reductions, plain, "{context}");
        if sentence.iter().any(|&id| Some(id) == oracle.grammar.error) {
            caught += 1;
        } else {
            assert_eq!(log, reductions, "{context}");
            repaired += usize::from(!errors.is_empty());
        }
    });
    assert!(repaired > 500 && caught > 100, "{repaired}, {caught}");
}
