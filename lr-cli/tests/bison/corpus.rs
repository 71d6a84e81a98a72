//! The eleven real grammars of the corpus.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use lr_automaton::{Algorithm, Grammar, pack};
use lr_oracles::{acts_as, assert_same_cells, corpus, corpus_grammar, table};

use crate::cells::assert_same_table;
use crate::read_yacc;
use crate::report::run_bison;

/// The size of the arrays in Bison's parser for PostgreSQL's grammar, the largest.
const BISONS_LARGEST_TABLES: usize = 550_000;

/// A row of `expected.tsv`: what Bison reports.
struct Expected {
    name: String,
    algorithm: String,
    /// Rules, states, shift/reduce and reduce/reduce conflicts.
    numbers: [u64; 4],
}

impl Expected {
    fn path(&self) -> PathBuf {
        corpus(&format!("grammars/{}.y", self.name))
    }

    fn grammar(&self) -> Grammar {
        read_yacc(&corpus_grammar(&self.name))
    }

    /// The same numbers from `lr check`, with Bison's one more state.
    fn check(&self) -> [u64; 4] {
        let output = Command::new(env!("CARGO_BIN_EXE_lr"))
            .args(["check", "--no-explain", "--format", "json"])
            .args(["--algorithm", &self.algorithm])
            .arg(self.path())
            .output()
            .unwrap();
        let json: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let number = |key: &str| json[key].as_u64().unwrap();
        [
            number("rules"),
            number("states") + 1,
            number("shift_reduce"),
            number("reduce_reduce"),
        ]
    }
}

fn rows(algorithm: &str, count: usize) -> Vec<Expected> {
    let text = fs::read_to_string(corpus("grammars/expected.tsv")).unwrap();
    let row = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let numbers = [2, 3, 4, 5].map(|column| fields[column].parse().unwrap());
        Expected {
            name: fields[0].into(),
            algorithm: fields[1].into(),
            numbers,
        }
    };
    let rows: Vec<_> = text
        .lines()
        .skip(1)
        .map(row)
        .filter(|row| row.algorithm == algorithm)
        .collect();
    assert_eq!(rows.len(), count);
    rows
}

#[test]
#[ignore = "needs the corpus"]
fn lalr_and_canonical_counts_are_bisons() {
    for row in rows("lalr", 11).iter().chain(&rows("lr1", 9)) {
        assert_eq!(
            row.check(),
            row.numbers,
            "{} under {}",
            row.name,
            row.algorithm
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn ielr_has_bisons_conflicts_and_at_most_five_percent_more_states() {
    for row in rows("ielr", 11) {
        let [_, states, conflicts @ ..] = row.check();
        let [_, bisons_states, bisons_conflicts @ ..] = row.numbers;
        assert!(
            states * 100 <= bisons_states * 105,
            "{}: {states}",
            row.name
        );
        assert_eq!(conflicts, bisons_conflicts, "{}", row.name);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn ielr_acts_as_canonical_lr1() {
    for row in rows("lr1", 9) {
        let grammar = row.grammar();
        let [ielr, lr1] =
            [Algorithm::Ielr, Algorithm::Lr1].map(|algorithm| table(&grammar, algorithm));
        assert!(acts_as(&grammar, &ielr, &lr1), "{}", row.name);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn packed_tables_equal_the_plain_ones_and_are_smaller_than_bisons_largest() {
    for row in rows("ielr", 11) {
        let grammar = row.grammar();
        let table = table(&grammar, Algorithm::Ielr);
        let packed = pack(&grammar, &table);
        assert_same_cells(&grammar, &table, &packed);
        assert!(packed.byte_count() < BISONS_LARGEST_TABLES, "{}", row.name);
    }
}

#[test]
#[ignore = "needs the corpus and bison"]
fn lalr_tables_are_bisons() {
    for row in rows("lalr", 11) {
        let grammar = row.grammar();
        let bison = run_bison(&row.path(), "lalr");
        let table = table(&grammar, Algorithm::Lalr);
        assert_same_table(&grammar, &table, &bison, &row.name);
    }
}
