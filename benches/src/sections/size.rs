//! What the JSON parser adds to a stripped release binary, and the lines of code in the runtime.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::failure::Failure;
use crate::places;
use crate::report::Target::AtMost;
use crate::report::{self, Report};
use crate::tools::{self, Profile};

pub fn binary(report: &mut Report) -> Result<(), Failure> {
    let without = stripped_size("size_none")?;
    report.amount(
        "size that the JSON parser adds, against LALRPOP + Logos",
        stripped_size("size_lr")? - without,
        " bytes",
        AtMost(stripped_size("size_lalrpop")? - without),
    );
    Ok(())
}

fn stripped_size(example: &str) -> Result<f64, Failure> {
    let selection = ["--example", example, "--", "-Cstrip=symbols"];
    let program = tools::build(places::benches(), Profile::Release, &selection)?;
    Ok(fs::metadata(program)?.len() as f64)
}

pub fn lines(report: &mut Report) -> Result<(), Failure> {
    let mut modules = BTreeMap::<String, usize>::new();
    for entry in fs::read_dir(places::project().join("lr-runtime/src"))? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        *modules.entry(name.into_owned()).or_default() += lines_of_code(&path)?;
    }
    let rows = modules
        .iter()
        .map(|(name, lines)| [format!("`{name}`"), lines.to_string()]);
    report::table(
        "Lines of code in lr-runtime",
        ["module", "lines"],
        &rows.collect::<Vec<_>>(),
    );
    let total: usize = modules.values().sum();
    report.without_target("lines of code in `lr-runtime`", total.to_string());
    Ok(())
}

/// Counts the lines of a file or a directory, less blank ones, comments and tests.
fn lines_of_code(path: &Path) -> std::io::Result<usize> {
    if path.is_dir() {
        return fs::read_dir(path)?
            .map(|entry| lines_of_code(&entry?.path()))
            .sum();
    }
    let text = fs::read_to_string(path)?;
    let code = text
        .split("#[cfg(test)]\nmod tests {")
        .next()
        .unwrap_or_default();
    let lines = code.lines().map(str::trim);
    Ok(lines
        .filter(|line| !line.is_empty() && !line.starts_with("//"))
        .count())
}
