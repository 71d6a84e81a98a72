//! Runs Bison, and reads its full table from the XML report, which has one element on a line.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use lr_automaton::{ConflictCounts, Grammar, TerminalId};

/// Bison's automaton. Symbols go by their names, and rules by numbers that are ours too.
pub struct Report {
    pub states: Vec<State>,
    pub counts: ConflictCounts,
}

#[derive(Default)]
pub struct State {
    /// The shifts and gotos.
    pub transitions: Vec<(String, usize)>,
    /// Those that are taken, and those that lost a conflict by yacc's defaults.
    pub reductions: Vec<(String, usize)>,
    /// The tokens that `%nonassoc` made errors.
    pub errors: Vec<String>,
}

impl Report {
    /// Parses as Bison's parser would, if it had no default reductions.
    pub fn accepts(&self, grammar: &Grammar, sentence: &[TerminalId]) -> bool {
        let mut stack = vec![&self.states[0]];
        let names = sentence.iter().map(|&id| grammar[id].name.as_str());
        for token in names.chain(["$end"]) {
            let shifted = loop {
                let top = stack[stack.len() - 1];
                if let Some(shifted) = top.target(token) {
                    break shifted;
                }
                let Some(rule) = top.reduction(token) else {
                    return false;
                };
                let production = &grammar.productions[rule];
                stack.truncate(stack.len() - production.rhs.len());
                let target = stack[stack.len() - 1].target(&grammar[production.lhs].name);
                stack.push(&self.states[target.unwrap()]);
            };
            stack.push(&self.states[shifted]);
        }
        true
    }
}

impl State {
    fn target(&self, symbol: &str) -> Option<usize> {
        let transition = self.transitions.iter().find(|(name, _)| name == symbol);
        transition.map(|&(_, target)| target)
    }

    /// The rule that is reduced before `token`: the earliest, unless `%nonassoc` forbids it.
    fn reduction(&self, token: &str) -> Option<usize> {
        if self.errors.iter().any(|name| name == token) {
            return None;
        }
        let reductions = self.reductions.iter().filter(|(name, _)| name == token);
        reductions.map(|&(_, rule)| rule).min()
    }
}

/// `lr_type` is a value of Bison's `lr.type`.
pub fn run_bison(file: &Path, lr_type: &str) -> Report {
    let stem = format!("bison-{}-{lr_type}", file.file_stem().unwrap().display());
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join(stem);
    fs::create_dir_all(&scratch).unwrap();
    let output = Command::new("bison")
        .current_dir(&scratch)
        .env("LC_ALL", "C")
        .args([
            "--xml=report.xml",
            "--output=parser.c",
            "-Flr.default-reduction=accepting",
        ])
        .arg(format!("-Flr.type={lr_type}"))
        .arg(file)
        .output()
        .expect("bison is installed");
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{messages}");
    let states = read_states(&scratch.join("report.xml"));
    fs::remove_dir_all(&scratch).unwrap();
    let counts = ConflictCounts {
        shift_reduce: number_before(&messages, " shift/reduce conflict"),
        reduce_reduce: number_before(&messages, " reduce/reduce conflict"),
    };
    Report { states, counts }
}

fn number_before(messages: &str, words: &str) -> usize {
    let Some((before, _)) = messages.split_once(words) else {
        return 0;
    };
    before.rsplit(' ').next().unwrap().parse().unwrap()
}

fn read_states(path: &Path) -> Vec<State> {
    let mut states = Vec::new();
    let mut state = State::default();
    let mut reader = BufReader::new(File::open(path).unwrap());
    let mut line = String::new();
    while reader.read_line(&mut line).unwrap() > 0 {
        let element = line.trim_ascii();
        // The values of the attributes are every other piece.
        let values = || element.split('"').skip(1).step_by(2).collect::<Vec<_>>();
        if element.starts_with("<transition ") {
            let [_, symbol, target] = values()[..] else {
                panic!("{element}")
            };
            state
                .transitions
                .push((unescape(symbol), target.parse().unwrap()));
        } else if element.starts_with("<reduction ") {
            let [symbol, rule, _] = values()[..] else {
                panic!("{element}")
            };
            if rule != "accept" {
                state
                    .reductions
                    .push((unescape(symbol), rule.parse().unwrap()));
            }
        } else if element.starts_with("<error ") {
            state.errors.push(unescape(values()[0]));
        } else if element == "</state>" {
            states.push(std::mem::take(&mut state));
        }
        line.clear();
    }
    states
}

fn unescape(text: &str) -> String {
    if !text.starts_with(['&', '\'']) {
        return text.into();
    }
    text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&")
}
