//! Past each limit of `docs/limits.md` comes a clear error, and large grammars within them work.
//!
//! `lr` shares its passes with the macro. It runs here under the shell's caps on memory and on
//! processor time, which a busy machine does not use up.

#![cfg(target_os = "linux")]

mod automaton;
mod command;
mod lexer;
mod rules;
mod templates;
mod types;

use std::io::Write;
use std::process::{Command, Stdio};

/// Of address space. `lr expand` reserves half of it for a stack.
const MEMORY_KIB: usize = 1 << 20;
/// About ten times what the slowest case takes in a debug build.
const CPU_SECONDS: usize = 20;

/// How a run of `lr` ended, and all that it printed.
struct Outcome {
    status: Option<i32>,
    text: String,
}

/// Runs `lr` with the words of `call`, and `file` as its standard input.
fn lr(call: &str, file: &str) -> Outcome {
    let script = format!("ulimit -v {MEMORY_KIB} && ulimit -t {CPU_SECONDS} && exec \"$0\" {call}");
    let mut child = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_lr")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(file.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code(),
        text: String::from_utf8([output.stderr, output.stdout].concat()).unwrap(),
    }
}

/// Runs a command on the input of a `grammar!`.
fn on_macro(command: &str, grammar: &str) -> Outcome {
    // Short lines keep it cheap to show the place of each error.
    let file = format!("grammar! {{ {} }}", grammar.replace("; ", ";\n"));
    lr(&format!("{command} --from rust -"), &file)
}

fn check(grammar: &str) -> Outcome {
    on_macro("check", grammar)
}

impl Outcome {
    #[track_caller]
    fn assert(&self, status: i32, part: &str) {
        let start: String = self.text.chars().take(1000).collect();
        assert_eq!(self.status, Some(status), "{start}");
        assert!(self.text.contains(part), "no `{part}` in:\n{start}");
    }

    #[track_caller]
    fn is_refused(&self, message: &str) {
        self.assert(2, message);
    }

    #[track_caller]
    fn is_accepted(&self) {
        self.assert(0, "no conflicts");
    }
}

/// `count` copies of `pattern`, with `%0` for the copy's number and `%1` for that of the next.
fn numbered(count: usize, pattern: &str) -> String {
    let copy = |index: usize| {
        let (this, next) = (index.to_string(), (index + 1).to_string());
        pattern.replace("%0", &this).replace("%1", &next)
    };
    (0..count).map(copy).collect()
}

/// `inner` inside `depth` pairs of `open` and `close`.
fn nested(depth: usize, open: &str, inner: &str, close: &str) -> String {
    [&open.repeat(depth), inner, &close.repeat(depth)].concat()
}
