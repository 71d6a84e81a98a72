//! The audit, on seeded random grammars.

use lr_automaton::explain::Reason;
use lr_automaton::{Algorithm, Sampler};
use lr_oracles::{Earley, Rng, Shape, random_source};

use crate::audit::audit;
use crate::{Parser, seeds};

#[test]
fn examples_are_sentences_that_meet_their_conflict() {
    let mut reasons = Vec::new();
    for shape in Shape::ALL {
        for seed in 0..seeds(40) {
            let source = random_source(&mut Rng::new(seed), shape);
            let algorithm = Algorithm::ALL[seed as usize % Algorithm::ALL.len()];
            let parser = Parser::of(&source, algorithm);
            let causes = parser.causes();
            audit(&parser, &causes, &format!("{algorithm:?}: {source}"));
            reasons.extend(causes.iter().filter_map(|cause| cause.reason));
        }
    }
    for reason in [
        Reason::Precedence,
        Reason::SameText,
        Reason::Lookahead,
        Reason::WeakAlgorithm,
    ] {
        assert!(reasons.contains(&reason), "no grammar had {reason:?}");
    }
}

#[test]
fn a_grammar_with_a_short_ambiguous_sentence_is_called_ambiguous() {
    let mut count = 0;
    for seed in 0..seeds(60) {
        let source = random_source(&mut Rng::new(seed), Shape::PLAIN);
        let parser = Parser::of(&source, Algorithm::Ielr);
        let earley = Earley::new(&parser.grammar, 0);
        let mut sampler = Sampler::new(&parser.grammar, seed);
        let mut sentences = (0..24).filter_map(|round| sampler.sentence(0, round / 3));
        if sentences.any(|sentence| earley.has_two_trees(&sentence)) {
            assert!(
                parser.causes().iter().any(|cause| cause.ambiguous),
                "{source}"
            );
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} grammars were ambiguous");
}
