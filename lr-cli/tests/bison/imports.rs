//! Each grammar of the corpus, imported and compiled through the macro, against Bison's table.
//!
//! All translations are modules of one scratch crate. PostgreSQL's with `--ast` takes long to
//! compile, and is included only if `LR_IMPORT_ALL` is set.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lr_automaton::{Grammar, Sampler, Terminal, TerminalId};
use lr_oracles::{Rng, corpus, mutate, stdout_of};

use crate::read_yacc;
use crate::report::run_bison;

/// For each grammar. Each sentence also gives one mutant.
const SENTENCES: usize = 200;

/// Prints a digit for each of the texts in a file, which NULs end.
const VERDICTS: &str = r#"
fn verdicts(name: &str, accepts: fn(&str) -> bool) {
    let texts = std::fs::read_to_string(format!("{name}.txt")).unwrap();
    let digit = |text| if accepts(text) { '1' } else { '0' };
    println!("{}", texts.split_terminator('\0').map(digit).collect::<String>());
}
"#;

struct Case {
    name: String,
    path: PathBuf,
    /// Texts, and whether Bison's table accepts each.
    texts: Vec<(String, bool)>,
}

/// The one kind of collision in the corpus is `"("` beside `'('`, where the string gets a number.
fn literal(grammar: &Grammar, terminal: &Terminal) -> String {
    let text = terminal.text.as_ref().unwrap_or(&terminal.name);
    let is_rival = |other: &Terminal| other.name.starts_with('\'') && other.text == terminal.text;
    if terminal.name.starts_with('"') && grammar.terminals.iter().any(is_rival) {
        format!("{text}2")
    } else {
        text.clone()
    }
}

fn case(path: PathBuf) -> Case {
    let grammar = read_yacc(&fs::read_to_string(&path).unwrap());
    let name = path.file_stem().unwrap().display().to_string();
    // Bison's scratch folder is named after the file, and other tests run it on the original.
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("imported_{name}.y"));
    fs::copy(&path, &copy).unwrap();
    let bison = run_bison(&copy, "lalr");
    let mut sampler = Sampler::new(&grammar, 1);
    let mut rng = Rng::new(1);
    let literal = |&id: &TerminalId| literal(&grammar, &grammar[id]);
    let mut texts = Vec::new();
    for index in 0..SENTENCES {
        let sentence = sampler.sentence(0, 1 + index % 60).unwrap();
        let mut mutant = mutate(&mut rng, &grammar, &sentence);
        mutant.retain(|&id| Some(id) != grammar.error);
        for tokens in [sentence, mutant] {
            let text = tokens.iter().map(literal).collect::<Vec<_>>().join(" ");
            texts.push((text, bison.accepts(&grammar, &tokens)));
        }
    }
    let accepted = texts.iter().filter(|(_, is_accepted)| *is_accepted).count();
    assert!(
        (SENTENCES / 4..SENTENCES * 7 / 4).contains(&accepted),
        "{name}: {accepted}"
    );
    Case { name, path, texts }
}

/// Writes one translation as a module, and returns its declaration and the call that tests it.
fn import(folder: &Path, case: &Case, ast: bool) -> (String, String) {
    let module = format!("{}{}", case.name, if ast { "_ast" } else { "" });
    let output = Command::new(env!("CARGO_BIN_EXE_lr"))
        .arg("import")
        .arg(&case.path)
        .args(ast.then_some("--ast"))
        .output()
        .unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
    let text = String::from_utf8(output.stdout).unwrap();
    let (_, entry_rule) = text.split_once("\n    pub ").unwrap();
    let (start, _) = entry_rule.split_once([':', '\n']).unwrap();
    let parser = format!("{module}::parse_{}", lr_codegen::snake_case(start));
    fs::write(folder.join(format!("src/{module}.rs")), &text).unwrap();
    let call = format!(
        "verdicts({:?}, |text| {parser}(text).is_ok());\n",
        case.name
    );
    (format!("mod {module};\n"), call)
}

/// Makes the scratch crate, with the workspace's versions of all dependencies.
fn scratch_crate() -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("imports");
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let manifest = format!(
        "[package]\nname = \"imports\"\nedition = \"2024\"\n\n[workspace]\n\n\
         [dependencies]\nlr-grammar = {{ path = {root:?} }}\n\n\
         [profile.dev]\ndebug = false\nincremental = false\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    folder
}

/// Runs each case's translation, with `--ast` or without, and returns a line of digits for each.
fn run_translations(tested: &[(&Case, bool)]) -> String {
    let folder = scratch_crate();
    let mut modules = String::new();
    let mut calls = String::new();
    for &(case, ast) in tested {
        let texts: Vec<_> = case.texts.iter().map(|(text, _)| text.as_str()).collect();
        let path = folder.join(format!("{}.txt", case.name));
        fs::write(path, texts.join("\0") + "\0").unwrap();
        let (module, call) = import(&folder, case, ast);
        modules += &module;
        calls += &call;
    }
    let main = format!("#![deny(warnings)]\n{modules}{VERDICTS}\nfn main() {{\n{calls}}}\n");
    fs::write(folder.join("src/main.rs"), main).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--offline", "--quiet", "--target-dir", "target"]);
    stdout_of(cargo.current_dir(&folder))
}

#[test]
#[ignore = "needs the corpus and bison"]
fn imported_grammars_compile_and_accept_what_bisons_tables_do() {
    let cases: Vec<_> = fs::read_dir(corpus("grammars"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "y"))
        .map(case)
        .collect();
    assert_eq!(cases.len(), 11);
    let mut tested = Vec::new();
    for case in &cases {
        tested.push((case, false));
        if case.name != "postgres" || std::env::var_os("LR_IMPORT_ALL").is_some() {
            tested.push((case, true));
        }
    }
    let verdicts = run_translations(&tested);
    assert_eq!(verdicts.lines().count(), tested.len());
    for ((Case { name, texts, .. }, ast), digits) in tested.iter().zip(verdicts.lines()) {
        assert_eq!(digits.len(), texts.len());
        for ((text, expected), digit) in texts.iter().zip(digits.chars()) {
            assert_eq!(digit == '1', *expected, "{name} (ast: {ast}): {text}");
        }
    }
}
