//! How often one wrong token in a Lua program gives a tree, and how often exactly one error.

use std::time::Instant;

use lr_automaton::Terminal;

use crate::lua::{BlockParser, parse_block};
use crate::lua_programs::{Mutation, Program, Rng};
use crate::peer::{Lrpar, lua_grammar};

const PROGRAMS: usize = 3_000;
/// The programs have from a tenth of this many bytes to this many.
const MAX_BYTES: usize = 10_000;

/// Pairs of a valid program and an invalid one, which has one token more, less or changed.
fn mutants() -> Vec<(Program, Program)> {
    let grammar = lua_grammar();
    // The generator also puts in text that is no token, on which lrpar stops at once.
    let is_token = |text: &str| {
        let is_literal = |terminal: &Terminal| terminal.text.as_deref() == Some(text);
        grammar.terminals.iter().any(is_literal)
            || parse_block(format!("x = {text}").as_bytes()).is_ok()
    };
    let mutant = |seed: u64| {
        let rng = &mut Rng::new(!seed);
        let valid = Program::generate(seed, MAX_BYTES / 10 * (1 + rng.below(10)));
        loop {
            let (program, mutation) = valid.mutate(rng);
            let is_of_tokens = match mutation {
                Mutation::Deleted(_) => true,
                Mutation::Inserted(at) | Mutation::Replaced(at) => {
                    is_token(&program.tokens[at].text)
                }
            };
            if is_of_tokens && parse_block(program.text().as_bytes()).is_err() {
                return (valid, program);
            }
        }
    };
    (0..PROGRAMS as u64).map(mutant).collect()
}

/// `recover` says whether a program gives a tree, and how many errors.
fn measure(name: &str, recover: impl Fn(&Program) -> (bool, usize)) {
    let (mut trees, mut single, mut errors) = (0, 0, 0);
    let mut times = Vec::new();
    for (valid, invalid) in mutants() {
        assert_eq!(recover(&valid), (true, 0));
        let start = Instant::now();
        let (has_tree, count) = recover(&invalid);
        times.push(start.elapsed());
        assert!(count > 0);
        trees += usize::from(has_tree);
        single += usize::from(has_tree && count == 1);
        errors += count;
    }
    times.sort();
    let share = |count| 100.0 * count as f64 / PROGRAMS as f64;
    println!("| {PROGRAMS} programs | a tree | and one error | errors | median | longest |");
    println!("|---|---|---|---|---|---|");
    println!(
        "| {name} | {:.1}% | {:.1}% | {errors} | {:.1?} | {:.1?} |",
        share(trees),
        share(single),
        times[PROGRAMS / 2],
        times[PROGRAMS - 1]
    );
}

pub fn ours() {
    measure("lr-grammar", |program| {
        let text = program.text();
        let recovered = BlockParser::new().recover(text.as_bytes());
        (recovered.value.is_some(), recovered.errors.len())
    });
}

pub fn lrpar() {
    let lrpar = Lrpar::new(&lua_grammar());
    measure("lrpar", |program| lrpar.recover(program));
}
