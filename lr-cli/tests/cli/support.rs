//! Runs `lr` on a grammar that is given as text.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::Value;

pub const LR: &str = env!("CARGO_BIN_EXE_lr");

pub const EXPRESSION: &str = include_str!("textbook/expression.bnf");
pub const DANGLING_ELSE: &str = include_str!("textbook/dangling_else.bnf");

/// A grammar whose terminals are markup in one format or another, and a sentence with them all.
pub const HOSTILE: &str = r#"S → '"' '\' '|' '{' <script> & '</script>' '&lt;' '<!--' S | '*a*'"#;
pub const HOSTILE_INPUT: &str = r#"" \ | { <script> & </script> &lt; <!-- *a*"#;

/// Rules by which `N0` derives 2^40 times `N40`, which has no rule here.
pub fn doubling_rules() -> String {
    let rule = |level| format!("N{level} → N{0} N{0}\n", level + 1);
    (0..40).map(rule).collect()
}

/// A folder of one test, removed when the test is done with it.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!(
            "cli-{}-{}",
            std::process::id(),
            COUNT.fetch_add(1, Ordering::Relaxed)
        );
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// `program`, to be run in this folder.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0);
        command
    }

    pub fn lr(&self, args: &[&str]) -> Run {
        Run::of(self.command(LR).args(args))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code().expect("the process was not killed"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn text(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.stdout
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }

    /// Asserts that the call or the file was refused, with a message that has all of `words`.
    #[track_caller]
    pub fn assert_invalid(&self, words: &[&str]) {
        assert_eq!((self.status, self.stdout.as_str()), (2, ""), "{self:#?}");
        assert_has(&self.stderr, words);
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}

/// A grammar in a file of its own.
pub struct File {
    pub scratch: Scratch,
    name: &'static str,
}

pub fn file(name: &'static str, content: impl AsRef<[u8]>) -> File {
    let scratch = Scratch::new();
    scratch.write(name, content);
    File { scratch, name }
}

pub fn bnf(content: impl AsRef<[u8]>) -> File {
    file("g.bnf", content)
}

pub fn yacc(content: impl AsRef<[u8]>) -> File {
    file("g.y", content)
}

impl File {
    /// Runs a command such as `check --no-explain` on the file.
    pub fn run(&self, call: &str) -> Run {
        self.run_with(call, &[])
    }

    /// As [`Self::run`], with further arguments that may hold spaces.
    pub fn run_with(&self, call: &str, more: &[&str]) -> Run {
        let mut args: Vec<&str> = call.split(' ').collect();
        args.insert(1, self.name);
        self.scratch.lr(&[&args, more].concat())
    }

    pub fn report(&self) -> Value {
        self.run("report --format json").json()
    }

    /// The rules after the first augmenting one, as `S: a b; S:`.
    pub fn rules(&self) -> String {
        let rule = |rule: &Value| {
            let text = format!("{}: {}", rule["lhs"].as_str().unwrap(), words(&rule["rhs"]));
            text.trim_end().to_owned()
        };
        let report = self.report();
        let rules: Vec<_> = list(&report["rules"])[1..].iter().map(rule).collect();
        rules.join("; ")
    }

    /// The states, and the shift/reduce and reduce/reduce conflicts.
    pub fn counts(&self, options: &str) -> [u64; 3] {
        let check = self
            .run(format!("check --format json --no-explain {options}").trim_end())
            .json();
        ["states", "shift_reduce", "reduce_reduce"].map(|key| check[key].as_u64().unwrap())
    }

    pub fn accepts(&self, input: &str) -> bool {
        let run = self.run_with("trace --format json --", &[input]);
        assert_eq!(run.json()["accepted"], run.status == 0);
        run.status == 0
    }
}

pub fn list(array: &Value) -> &[Value] {
    array.as_array().expect("an array")
}

/// The strings of an array, with spaces between.
pub fn words(array: &Value) -> String {
    list(array)
        .iter()
        .map(|word| word.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The action of each step of a trace, with spaces between.
pub fn actions(trace: &Value) -> String {
    let steps = list(&trace["steps"]).iter();
    words(&steps.map(|step| step["action"].clone()).collect())
}
