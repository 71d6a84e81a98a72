//! `lr import`: a yacc or BNF grammar in; a `grammar!` invocation with the same table out.

mod comment;
mod levels;
mod names;
mod namespace;
mod order;
mod print;

use std::io::Write;

use lr_automaton::{ConflictCounts, Grammar, ProductionId, Table};

use crate::Failure;
use crate::args::ImportArgs;
use crate::diagnostic::Diagnostic;
use crate::output::Output;
use crate::source::Notation;
use crate::subject::Subject;
use crate::view::View;
use names::Names;

pub(crate) fn run(subject: &Subject, args: &ImportArgs, out: &mut Output) -> Result<(), Failure> {
    if subject.file.notation == Notation::Rust {
        return Err(Diagnostic::error(
            "`lr import` takes yacc or BNF, and this file is Rust already",
        )
        .into());
    }
    Ok(out.write_all(translate(subject, args.ast)?.as_bytes())?)
}

/// The Rust source. With `ast`, the rules have no type and their variants are named.
pub(crate) fn translate(subject: &Subject, ast: bool) -> Result<String, Diagnostic> {
    let (file, grammar) = (&subject.file, &subject.file.grammar);
    let at = |id: ProductionId| file.written[grammar[id].origin.index()].place.clone();
    if let Some(&id) = grammar.cyclic_productions().first() {
        let name = &grammar[grammar[id].lhs].name;
        return Err(Diagnostic::error(format!(
            "`{name}` derives itself, which `grammar!` does not allow"
        ))
        .at(at(id))
        .help("such a cycle adds no sentence; remove it"));
    }
    let translated = &levels::with_lowest(grammar);
    let table = subject.table_of(translated, file.algorithm)?;
    let names = Names::new(file, ast);
    if let Some(end) = file.end_token {
        let (name, literal) = (&grammar[end].name, names.terminal(end));
        subject.warn(
            Diagnostic::warning(format!(
                "a rule uses the end token `{name}`, which becomes the ordinary literal {literal}"
            ))
            .help("remove it if it only ends the start rule: the parser always reads to the end"),
        );
    }
    let (rules, overruled) = order::rules(View::new(translated, &table));
    for id in overruled {
        let message = "yacc settles a reduce/reduce conflict for this alternative, but no order of \
                       whole rules does";
        subject.warn(Diagnostic::warning(message).at(at(id)));
    }
    let conflicts = conflicts(translated, &table, &names);
    Ok(print::Printer {
        subject,
        names,
        ast,
    }
    .invocation(conflicts, &rules))
}

/// What `#![conflicts]` must say. LR(0) reduces even on tokens that no rule holds, and the
/// translation leaves those out.
fn conflicts(grammar: &Grammar, table: &Table, names: &Names) -> ConflictCounts {
    let mut counts = table.declared_counts(grammar);
    for conflict in table
        .conflicts()
        .iter()
        .filter(|conflict| !names.is_kept(conflict.terminal))
    {
        counts.reduce_reduce -= conflict.actions.len() - 1;
    }
    counts
}
