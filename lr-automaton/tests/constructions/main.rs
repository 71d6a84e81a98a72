//! The five constructions and the packed tables, against textbooks and independent oracles.

mod counts;
mod ielr;
mod inspection;
mod limits;
mod oracles;
mod packing;
mod precedence;
mod sets;
mod textbook;

use lr_automaton::{Grammar, Symbol, Table, TerminalId};
use lr_oracles::{Rng, Run, Sentences, Shape, mutate, random_source, run_table, table, terminals};

/// What `table` does with the terminals that the words of `text` name.
fn parse(grammar: &Grammar, table: &Table, text: &str) -> Run {
    run_table(grammar, table, 0, &terminals(grammar, text))
}

/// The shift/reduce and reduce/reduce conflicts, as Bison counts them.
fn conflicts(table: &Table) -> (usize, usize) {
    (table.counts().shift_reduce, table.counts().reduce_reduce)
}

fn names(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> String {
    let names: Vec<&str> = terminals
        .into_iter()
        .map(|id| grammar.name(Symbol::Terminal(id)))
        .collect();
    names.join(" ")
}

/// Calls `check` with so many seeded grammars of each shape, and with the text of each.
fn for_random_grammars(
    shapes: &[Shape],
    count: u64,
    mut check: impl FnMut(&Grammar, &str, &mut Rng),
) {
    for &shape in shapes {
        for seed in 0..count {
            let mut rng = Rng::new(seed);
            let source = random_source(&mut rng, shape);
            check(&lr_oracles::grammar(&source), &source, &mut rng);
        }
    }
}

/// Sentences, each followed by a mutant of it.
fn inputs(grammar: &Grammar, rng: &mut Rng) -> Vec<Vec<TerminalId>> {
    let sentences = Sentences::new(grammar);
    let mut inputs = Vec::new();
    for size in 1..=10 {
        let sentence = sentences.draw(rng, 0, size);
        let mutant = mutate(rng, grammar, &sentence);
        inputs.extend([sentence, mutant]);
    }
    inputs
}
