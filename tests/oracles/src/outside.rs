//! What tests take from outside the project: the corpus, and the output of other programs.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The path of a file in the corpus, which is at `$LR_CORPUS` or else at `../shared/corpus`.
///
/// # Panics
///
/// If there is no such file.
pub fn corpus(relative: &str) -> PathBuf {
    let beside_project = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/corpus");
    let root = std::env::var_os("LR_CORPUS").map_or_else(beside_project, PathBuf::from);
    let path = root.join(relative);
    assert!(
        path.exists(),
        "{} is missing: set LR_CORPUS to the corpus",
        path.display()
    );
    path
}

/// The text of a yacc grammar of the corpus, such as `c11`.
///
/// # Panics
///
/// If there is no such grammar.
pub fn corpus_grammar(name: &str) -> String {
    std::fs::read_to_string(corpus(&format!("grammars/{name}.y"))).unwrap()
}

/// Runs a command, and returns what it printed.
///
/// # Panics
///
/// If it fails.
#[track_caller]
pub fn stdout_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success(),
        "{command:?} failed: {errors:.4000}"
    );
    String::from_utf8(output.stdout).unwrap()
}
