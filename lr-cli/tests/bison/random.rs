//! Seeded random grammars with empty rules, precedence and `%nonassoc`.

use std::fs;
use std::path::Path;

use lr_automaton::{Algorithm, Table};
use lr_oracles::{Rng, Shape, random_grammar, table, to_yacc};

use crate::cells::assert_same_table;
use crate::read_yacc;
use crate::report::run_bison;

/// Compares so many grammars, read back through the yacc reader, and returns our tables.
fn assert_same_tables(count: u64, algorithm: Algorithm, lr_type: &str) -> Vec<Table> {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("random-{lr_type}.y"));
    let compare_one = |seed| {
        let shape = Shape {
            alternatives: 4,
            ..Shape::PRECEDENCE
        };
        let text = to_yacc(&random_grammar(&mut Rng::new(seed), shape));
        fs::write(&file, &text).unwrap();
        let grammar = read_yacc(&text);
        let table = table(&grammar, algorithm);
        assert_same_table(&grammar, &table, &run_bison(&file, lr_type), &text);
        table
    };
    (0..count).map(compare_one).collect()
}

fn has_nonassoc_error(table: &Table) -> bool {
    table
        .states()
        .any(|state| !table.nonassoc_errors(state).is_empty())
}

#[test]
#[ignore = "needs bison"]
fn lalr_tables_are_bisons() {
    let tables = assert_same_tables(500, Algorithm::Lalr, "lalr");
    let with = |feature: fn(&Table) -> bool| tables.iter().filter(|table| feature(table)).count();
    assert!(with(|table| !table.resolutions().is_empty()) >= 150);
    assert!(with(has_nonassoc_error) >= 40);
    assert!(with(|table| table.counts().reduce_reduce > 0) >= 100);
}

#[test]
#[ignore = "needs bison"]
fn canonical_tables_are_bisons() {
    assert_same_tables(100, Algorithm::Lr1, "canonical-lr");
}
