//! Random sentences, against an Earley recogniser.

use std::collections::BTreeSet;

use lr_automaton::{Sampler, TerminalId};
use lr_oracles::{Earley, Rng, Shape, grammar, random_source, terminals};

const SUMS: &str = "E = E + T | T; T = T * F | F; F = ( E ) | id | num";

fn sample(source: &str, seed: u64, size: usize) -> Vec<Option<Vec<TerminalId>>> {
    let grammar = grammar(source);
    let mut sampler = Sampler::new(&grammar, seed);
    (0..20).map(|_| sampler.sentence(0, size)).collect()
}

#[test]
fn every_sample_is_a_sentence() {
    for seed in 0..100 {
        let source = random_source(&mut Rng::new(seed), Shape::PLAIN);
        let grammar = grammar(&source);
        let earley = Earley::new(&grammar, 0);
        let mut sampler = Sampler::new(&grammar, seed);
        for size in [0, 3, 12] {
            assert!(
                earley.accepts(&sampler.sentence(0, size).unwrap()),
                "{source}"
            );
        }
    }
}

#[test]
fn the_seed_decides_the_sentences() {
    assert_eq!(sample(SUMS, 1, 15), sample(SUMS, 1, 15));
    assert_ne!(sample(SUMS, 1, 15), sample(SUMS, 2, 15));
}

#[test]
fn sentences_come_near_the_size_and_never_pass_it() {
    for source in [SUMS, "L = L x | x", "L = x L | ε", "P = ( P ) | x"] {
        let lengths: Vec<usize> = sample(source, 0, 50)
            .iter()
            .flatten()
            .map(Vec::len)
            .collect();
        assert!(
            lengths.iter().all(|&length| length <= 50),
            "{source}: {lengths:?}"
        );
        assert!(
            lengths.iter().sum::<usize>() >= 20 * 35,
            "{source}: {lengths:?}"
        );
    }
}

#[test]
fn every_token_turns_up() {
    let tokens: BTreeSet<_> = sample(SUMS, 0, 15)
        .into_iter()
        .flatten()
        .flatten()
        .collect();
    assert_eq!(tokens.len(), 6);
}

#[test]
fn too_small_a_size_gives_a_shortest_sentence() {
    let source = "S = a b c | a S c";
    assert_eq!(
        sample(source, 0, 1)[0],
        Some(terminals(&grammar(source), "a b c"))
    );
}

#[test]
fn error_is_never_sampled() {
    let source = "S = error | a b";
    assert_eq!(
        sample(source, 0, 1),
        vec![Some(terminals(&grammar(source), "a b")); 20]
    );
    assert_eq!(sample("S = error x", 0, 5)[0], None);
}

#[test]
fn cycles_and_deep_nesting_end() {
    assert!(
        sample("S = S S | S | ε", 0, 10)
            .iter()
            .all(|it| *it == Some(Vec::new()))
    );
    let nested = grammar("P = ( P ) | x");
    let sentence = Sampler::new(&nested, 0).sentence(0, 200_000).unwrap();
    assert!(sentence.len() > 20_000, "{}", sentence.len());
}
