//! `lr check`: the grammar's sizes, and each cause of conflict as the macro explains it.

use std::io::{self, Write};

use lr_automaton::ConflictCounts;
use serde_json::{Value, json};

use crate::Failure;
use crate::args::{CheckArgs, CheckFormat};
use crate::output::Output;
use crate::source::Notation;
use crate::subject::Subject;
use crate::view::{View, counted_conflicts};

pub(crate) fn run(subject: &Subject, args: &CheckArgs, out: &mut Output) -> Result<(), Failure> {
    let table = subject.table()?;
    let view = View {
        grammar: &subject.file.grammar,
        table: &table,
    };
    // `%expect` means what it does to Bison, and `#![conflicts]` what it does to the macro.
    let found = match subject.file.notation {
        Notation::Rust => table.declared_counts(view.grammar),
        Notation::Yacc | Notation::Bnf => table.counts(),
    };
    if found != subject.file.expected_conflicts {
        out.reject();
    }
    match args.format {
        CheckFormat::Text => write_text(subject, view, found, out)?,
        CheckFormat::Json => writeln!(out, "{}", json(view))?,
    }
    Ok(())
}

fn write_text(
    subject: &Subject,
    view: View,
    found: ConflictCounts,
    out: &mut Output,
) -> io::Result<()> {
    writeln!(out, "{}", view.summary())?;
    writeln!(
        out,
        "terminals: {}",
        view.terminal_names(view.terminals()).join(" ")
    )?;
    match verdict(subject, found) {
        Some(verdict) => writeln!(out, "\n{verdict}"),
        None => Ok(()),
    }
}

/// How the conflicts compare with those that the file declares, unless there are none of either.
fn verdict(subject: &Subject, found: ConflictCounts) -> Option<String> {
    let (declared, none) = (subject.file.expected_conflicts, ConflictCounts::default());
    if found == declared {
        return (found != none).then(|| "the file declares these conflicts".to_owned());
    }
    let ConflictCounts {
        shift_reduce,
        reduce_reduce,
    } = found;
    let declaration = match subject.file.notation {
        Notation::Rust => format!(
            "`#![conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]`"
        ),
        _ if reduce_reduce == 0 => format!("`%expect {shift_reduce}`"),
        _ => format!("`%expect {shift_reduce}` and `%expect-rr {reduce_reduce}`"),
    };
    let advice = if found == none {
        "remove the declaration".to_owned()
    } else {
        format!("to settle them as yacc does, declare {declaration}")
    };
    let (declared, found) = (counted_conflicts(declared), counted_conflicts(found));
    Some(format!(
        "the file declares {declared} but has {found}; {advice}"
    ))
}

fn json(view: View) -> Value {
    let counts = view.table.counts();
    json!({
        "algorithm": view.table.algorithm().name(),
        "rules": view.rule_count(),
        "states": view.table.state_count(),
        "shift_reduce": counts.shift_reduce,
        "reduce_reduce": counts.reduce_reduce,
        "terminals": view.terminal_names(view.terminals()),
    })
}
