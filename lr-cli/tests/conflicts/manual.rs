//! `docs/conflicts.md` shows only real messages, and only fixes that work.

use lr_automaton::explain::{Dialect, Reason};

use crate::Parser;

/// The fenced blocks of the manual, each with its language.
fn blocks() -> Vec<(String, String)> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/conflicts.md");
    let text = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let fenced = text.split("```").skip(1).step_by(2);
    let parts = fenced.map(|block| block.split_once('\n').unwrap());
    parts
        .map(|(language, code)| (language.to_owned(), code.trim_end().to_owned()))
        .collect()
}

/// A grammar that is followed by a message gives just that one, and any other has no conflict
/// but those that it declares.
#[test]
fn the_manual_shows_the_real_message_for_every_kind() {
    let blocks = blocks();
    let mut reasons = Vec::new();
    for (index, (language, source)) in blocks.iter().enumerate() {
        if language != "rust" {
            continue;
        }
        let parser = Parser::read(source, Dialect::Rust, None);
        if let Some((_, shown)) = blocks
            .get(index + 1)
            .filter(|(language, _)| language == "text")
        {
            let cause = parser.cause();
            assert_eq!(
                *shown,
                format!("error: {}", cause.message.replace('\n', "\n       "))
            );
            reasons.extend(cause.reason);
        } else {
            let declared = lr_codegen::analyze(source.parse().unwrap())
                .unwrap()
                .expected_conflicts;
            let found = parser.table.declared_counts(&parser.grammar);
            assert_eq!(found, declared.unwrap_or_default(), "{source}");
        }
    }
    reasons.dedup();
    let kinds = [
        Reason::Precedence,
        Reason::DanglingElse,
        Reason::List,
        Reason::SameText,
        Reason::Lookahead,
        Reason::WeakAlgorithm,
    ];
    assert_eq!(reasons, kinds);
}
