//! Each grammar of the corpus, imported and compiled through the macro, against Bison's table.
//!
//! All translations are modules of one scratch crate. PostgreSQL's with `--ast` takes long to
//! compile, and is included only if `LR_IMPORT_ALL` is set.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lr_automaton::{Grammar, Sampler, Terminal, TerminalId};
use lr_oracles::{Rng, corpus, mutate};

use crate::report::{Report, run_bison};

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

fn bison_accepts(grammar: &Grammar, bison: &Report, sentence: &[TerminalId]) -> bool {
    let target = |state: usize, symbol: &str| {
        let mut transitions = bison.states[state].transitions.iter();
        transitions
            .find(|(name, _)| name == symbol)
            .map(|&(_, target)| target)
    };
    let mut stack = vec![0];
    for token in sentence
        .iter()
        .map(|&id| grammar[id].name.as_str())
        .chain(["$end"])
    {
        let shifted = loop {
            let top = stack[stack.len() - 1];
            if let Some(shifted) = target(top, token) {
                break shifted;
            }
            let state = &bison.states[top];
            let rules = state.reductions.iter().filter(|(name, _)| name == token);
            let rule = rules.map(|&(_, rule)| rule).min();
            let Some(rule) = rule.filter(|_| state.errors.iter().all(|name| name != token)) else {
                return false;
            };
            let production = &grammar.productions[rule];
            stack.truncate(stack.len() - production.rhs.len());
            stack.push(target(stack[stack.len() - 1], &grammar[production.lhs].name).unwrap());
        };
        stack.push(shifted);
    }
    true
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
    let grammar = lr_cli::read::yacc(&fs::read_to_string(&path).unwrap())
        .unwrap()
        .grammar;
    let name = path.file_stem().unwrap().display().to_string();
    // Bison's scratch folder is named after the file, and other tests run it on the original.
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("imported_{name}.y"));
    fs::copy(&path, &copy).unwrap();
    let bison = run_bison(&copy, "lalr");
    let (mut sampler, mut rng) = (Sampler::new(&grammar, 1), Rng::new(1));
    let literal = |&id: &TerminalId| literal(&grammar, &grammar[id]);
    let mut texts = Vec::new();
    for index in 0..SENTENCES {
        let sentence = sampler.sentence(0, 1 + index % 60).unwrap();
        let mut mutant = mutate(&mut rng, &grammar, &sentence);
        mutant.retain(|&id| Some(id) != grammar.error);
        for tokens in [sentence, mutant] {
            let text = tokens.iter().map(literal).collect::<Vec<_>>().join(" ");
            texts.push((text, bison_accepts(&grammar, &bison, &tokens)));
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
    let mut lr = Command::new(env!("CARGO_BIN_EXE_lr"));
    let output = lr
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
    let start = text
        .split_once("\n    pub ")
        .unwrap()
        .1
        .split([':', '\n'])
        .next()
        .unwrap();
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

#[test]
#[ignore = "needs the corpus and bison"]
fn imported_grammars_compile_and_accept_what_bisons_tables_do() {
    let files = fs::read_dir(corpus("grammars"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let cases: Vec<_> = files
        .filter(|path| path.extension().is_some_and(|it| it == "y"))
        .map(case)
        .collect();
    assert_eq!(cases.len(), 11);
    let folder = scratch_crate();
    let mut tested = Vec::new();
    for case in &cases {
        let texts = case.texts.iter().map(|(text, _)| format!("{text}\0"));
        fs::write(
            folder.join(format!("{}.txt", case.name)),
            texts.collect::<Vec<_>>().concat(),
        )
        .unwrap();
        tested.push((case, false));
        if case.name != "postgres" || std::env::var_os("LR_IMPORT_ALL").is_some() {
            tested.push((case, true));
        }
    }
    let (modules, calls): (String, String) = tested
        .iter()
        .map(|&(case, ast)| import(&folder, case, ast))
        .unzip();
    let main = format!("#![deny(warnings)]\n{modules}{VERDICTS}\nfn main() {{\n{calls}}}\n");
    fs::write(folder.join("src/main.rs"), main).unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["run", "--offline", "--quiet", "--target-dir", "target"])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let verdicts = String::from_utf8(output.stdout).unwrap();
    assert_eq!(verdicts.lines().count(), tested.len());
    for ((case, ast), digits) in tested.iter().zip(verdicts.lines()) {
        assert_eq!(digits.len(), case.texts.len());
        for ((text, expected), digit) in case.texts.iter().zip(digits.chars()) {
            assert_eq!(
                digit == '1',
                *expected,
                "{} (ast: {ast}): {text}",
                case.name
            );
        }
    }
}
