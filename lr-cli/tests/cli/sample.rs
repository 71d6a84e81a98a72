//! `lr sample`: seeded sentences that `lr trace` accepts.

use std::collections::BTreeSet;

use crate::support::{EXPRESSION, bnf, doubling_rules, yacc};

#[test]
fn the_seed_alone_decides_the_sentences() {
    let sample = |seed| bnf(EXPRESSION).run(&format!("sample --seed {seed}")).text();
    assert_eq!(sample(1), sample(1));
    assert_ne!(sample(1), sample(2));
}

#[test]
fn there_are_count_varied_sentences_within_the_size() {
    let text = bnf(EXPRESSION).run("sample --count 30 --size 9").text();
    assert_eq!(text.lines().count(), 30);
    assert!(text.lines().all(|line| line.split(' ').count() <= 9));
    assert!(text.lines().collect::<BTreeSet<_>>().len() > 15);
}

#[test]
fn the_parser_accepts_each_sentence() {
    for file in [
        bnf(EXPRESSION),
        bnf("%nonassoc <\nE → E < E | ( E ) | n"),
        yacc("%token a\n%%\ns: %empty | s a 'a' '\\n' | s error;"),
        yacc("%%\ns: 'x' | s ' ' 'x' 'y';"),
    ] {
        let text = file.run("sample --count 8").text();
        assert_eq!(text.lines().count(), 8, "{text}");
        for line in text.lines() {
            assert!(file.accepts(line) && !line.contains("error"), "{line}");
        }
    }
}

#[test]
fn a_grammar_whose_shortest_sentence_is_huge_is_refused() {
    bnf(doubling_rules())
        .run("sample")
        .assert_invalid(&["limit of 1000000 tokens"]);
}
