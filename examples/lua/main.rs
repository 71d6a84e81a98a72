//! Checks the syntax of Lua 5.4 files, and prints every error in them.
//!
//! ```text
//! cargo run --example lua -- [--tree] [--calls] FILE...
//! ```
//!
//! `--tree` prints the tree, one statement to a line. `--calls` lists the functions called.

#[path = "../common/mod.rs"]
mod common;
mod grammar;

use std::ffi::OsStr;
use std::fmt::Write;
use std::process::ExitCode;

use common::{Failure, Input};
use grammar::{BlockParser, Call, Expr, Text, Var, Visit};

const USAGE: &str = "usage: lua [--tree] [--calls] FILE...    (`-` is standard input)";

/// Collects the name of each function that is called, in the order of the source.
#[derive(Default)]
struct Calls(Vec<String>);

impl<'src> Visit<'src> for Calls {
    fn visit_call(&mut self, call: &Call<'src>) {
        self.visit_expr(&call.callee);
        let mut name = dotted_name(&call.callee);
        if let Some(Text(method)) = call.method {
            name += &format!(":{}", method.escape_ascii());
        }
        self.0.push(name);
        self.visit_arguments(&call.arguments);
    }
}

/// A path such as `io.stdout.write`, with `?` for a part that is computed.
fn dotted_name(expr: &Expr<'_>) -> String {
    let Expr::Var(var) = expr else {
        return "?".into();
    };
    match &**var {
        Var::Name(name) => name.0.escape_ascii().to_string(),
        Var::Field { table, name } => format!("{}.{}", dotted_name(table), name.0.escape_ascii()),
        Var::Index { table, .. } => format!("{}[?]", dotted_name(table)),
    }
}

/// Removes a first line such as `#!/usr/bin/lua`, but for its end, so that lines keep their numbers.
fn remove_shebang(source: &mut Vec<u8>) {
    if source.starts_with(b"#") || source.starts_with("\u{feff}#".as_bytes()) {
        let find = |end| source.iter().position(|&byte| byte == end);
        let end = find(b'\n').or_else(|| find(b'\r'));
        source.drain(..end.unwrap_or(source.len()));
    }
}

/// What to print for a valid file.
#[derive(Default)]
struct Show {
    tree: bool,
    calls: bool,
}

/// Parses one file, and returns what the flags ask to see of it.
fn check(path: &OsStr, show: &Show) -> Result<String, Failure> {
    let mut input = Input::read(path)?;
    remove_shebang(&mut input.bytes);
    let block = input.check(BlockParser::new().recover(&input.bytes))?;
    let mut listing = String::new();
    if show.tree {
        for statement in &block.statements {
            writeln!(listing, "{statement:?}")?;
        }
        if let Some(returns) = &block.returns {
            writeln!(listing, "{returns:?}")?;
        }
    }
    if show.calls {
        let mut calls = Calls::default();
        calls.visit_block(&block);
        for name in calls.0 {
            writeln!(listing, "{name}")?;
        }
    }
    Ok(listing)
}

fn main() -> ExitCode {
    common::run(|out| {
        let mut show = Show::default();
        let mut paths = Vec::new();
        for argument in std::env::args_os().skip(1) {
            match argument.to_str() {
                Some("--tree") => show.tree = true,
                Some("--calls") => show.calls = true,
                Some(flag) if flag.starts_with("--") => return Err(USAGE.into()),
                _ => paths.push(argument),
            }
        }
        if paths.is_empty() {
            return Err(USAGE.into());
        }
        let mut failures = Vec::new();
        // The other files are checked even if the output is closed, as the exit code covers them.
        let mut printed = Ok(());
        for path in paths {
            match check(&path, &show) {
                Ok(listing) => printed = printed.and_then(|()| out.write_all(listing.as_bytes())),
                Err(failure) => failures.push(failure.to_string()),
            }
        }
        if !failures.is_empty() {
            return Err(failures.join("\n\n").into());
        }
        Ok(printed?)
    })
}
