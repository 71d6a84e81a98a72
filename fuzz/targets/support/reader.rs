//! What must hold for any bytes in a grammar file: errors that point into it, or a table.

use lr_automaton::explain::{Dialect, ExplainOptions, explain};
use lr_automaton::{Algorithm, Sampler, build, pack};
use lr_cli::read::{GrammarFile, decode};
use lr_cli::{Diagnostic, Notation};

/// Small, so that the fuzzer spends its time on many grammars and not on a few large ones.
const MAX_STATES: usize = 200;
/// The search for examples is slower still.
const MAX_EXPLAINED_STATES: usize = 16;

type Reader = fn(&str) -> Result<GrammarFile, Vec<Diagnostic>>;

pub fn check(bytes: &[u8], notation: Notation, read: Reader, dialect: Dialect) {
    let Ok(decoded) = decode(bytes, notation) else {
        return;
    };
    let text = decoded.text.as_str();
    match read(text) {
        Ok(file) => {
            assert_places_are_in(text, &file.warnings);
            for written in &file.written {
                assert!(text.get(written.place.clone()).is_some(), "{written:?}");
            }
            let algorithm = Algorithm::ALL[bytes.len() % Algorithm::ALL.len()];
            construct(&file, algorithm, dialect);
        }
        Err(errors) => {
            assert!(!errors.is_empty(), "a refusal needs a reason");
            assert_places_are_in(text, &errors);
        }
    }
}

fn assert_places_are_in(text: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let related = diagnostic.related.iter().map(|(place, _)| place);
        for place in diagnostic.place.iter().chain(related) {
            assert!(text.get(place.clone()).is_some(), "{diagnostic:?}");
        }
    }
}

fn construct(file: &GrammarFile, algorithm: Algorithm, dialect: Dialect) {
    let grammar = &file.grammar;
    let Ok(table) = build(grammar, algorithm, MAX_STATES) else {
        return;
    };
    pack(grammar, &table);
    Sampler::new(grammar, 0).sentence(0, 20);
    let options = ExplainOptions {
        dialect,
        max_explained: usize::from(table.state_count() <= MAX_EXPLAINED_STATES),
        max_states: MAX_STATES,
    };
    let causes = explain(grammar, &table, &options);
    assert_eq!(causes.is_empty(), table.conflicts().is_empty());
}
