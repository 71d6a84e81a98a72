//! What the examples share: reading input, printing errors and choosing the exit code.

#![allow(dead_code, reason = "each example uses a part of this module")]

use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use lr_grammar::{ParseError, Recovered};

/// The text to print for a failure. Any error converts into it, so `?` works.
pub type Failure = Box<dyn std::error::Error>;

/// Runs an example with a buffered standard output. A failure is printed, and exits with 1.
pub fn run(example: impl FnOnce(&mut dyn Write) -> Result<(), Failure>) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let result = example(&mut out).and_then(|()| Ok(out.flush()?));
    let Err(failure) = result else {
        return ExitCode::SUCCESS;
    };
    match failure.downcast_ref::<io::Error>() {
        // The reader has seen enough, as `head` does.
        Some(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        // If standard error is closed too, the exit code is all that is left to say.
        Some(error) => _ = writeln!(io::stderr(), "error: cannot write the output: {error}"),
        None => _ = writeln!(io::stderr(), "{failure}"),
    }
    ExitCode::FAILURE
}

/// Something to parse, and its name in messages.
pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &OsStr) -> Result<Self, Failure> {
        let (name, bytes) = if path == "-" {
            let mut bytes = Vec::new();
            let result = io::stdin().read_to_end(&mut bytes);
            ("<stdin>".into(), result.map(|_| bytes))
        } else {
            (path.to_string_lossy().into_owned(), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| format!("error: cannot read {name}: {error}"))?;
        if bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff") {
            return Err(format!("error: {name} is UTF-16; save it as UTF-8").into());
        }
        Ok(Self { name, bytes })
    }

    /// The file that the argument names, or the argument itself, or piped input, or else `sample`.
    pub fn given_or(sample: &str) -> Result<Self, Failure> {
        let arguments: Vec<_> = std::env::args_os().skip(1).collect();
        let (name, bytes) = match &arguments[..] {
            [path] if path == "-" || Path::new(path).exists() => return Self::read(path),
            [_, ..] => (
                "<argument>",
                arguments.join(" ".as_ref()).into_encoded_bytes(),
            ),
            [] if io::stdin().is_terminal() => ("<sample>", sample.into()),
            [] => match Self::read("-".as_ref())? {
                piped if piped.bytes.is_empty() => ("<sample>", sample.into()),
                piped => return Ok(piped),
            },
        };
        let name = name.into();
        Ok(Self { name, bytes })
    }

    /// The input as text, for a grammar that takes `&str`.
    pub fn text(&self) -> Result<&str, Failure> {
        std::str::from_utf8(&self.bytes).map_err(|error| {
            let name = &self.name;
            let offset = error.valid_up_to();
            let line = self.bytes[..offset].split(|&byte| byte == b'\n').count();
            format!("error: {name} is not UTF-8: line {line}, byte offset {offset}").into()
        })
    }

    /// The value if there was no error, or else every error, each with its line of the input.
    pub fn check<T, E: Display>(&self, parsed: Recovered<T, E>) -> Result<T, Failure> {
        let render = |error: &ParseError<E>| error.render(&self.name, &self.bytes).to_string();
        let messages: Vec<_> = parsed.errors.iter().map(render).collect();
        let value = parsed.value.filter(|_| messages.is_empty());
        value.ok_or_else(|| messages.join("\n\n").into())
    }
}
