//! Where results, messages and progress go. Colour and progress appear only on a terminal.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// How many errors or warnings are shown at once. The rest are counted.
const MAX_DIAGNOSTICS: usize = 50;

/// The result of a command: standard output or the file of `-o`, and the exit status.
pub(crate) struct Output {
    path: Option<PathBuf>,
    /// Opened by the first write, so that a command that fails leaves an existing file alone.
    writer: Option<BufWriter<Box<dyn Write>>>,
    status: ExitCode,
}

impl Output {
    pub fn new(path: Option<PathBuf>) -> Self {
        let path = path.filter(|path| path != Path::new("-"));
        Self {
            path,
            writer: None,
            status: ExitCode::SUCCESS,
        }
    }

    pub fn name(&self) -> String {
        (self.path.as_ref()).map_or("the output".to_owned(), |path| path.display().to_string())
    }

    pub fn has_colour(&self) -> bool {
        self.path.is_none() && allows_colour(&io::stdout())
    }

    /// Makes the exit status 1. Called before printing, it holds even if the pipe closes.
    pub fn reject(&mut self) {
        self.status = ExitCode::FAILURE;
    }

    pub fn status(&self) -> ExitCode {
        self.status
    }

    pub fn refuse_to_overwrite(&self, input: &Path) -> Result<(), Diagnostic> {
        let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
        match self.path.as_deref().and_then(real) {
            Some(path) if Some(&path) == real(input).as_ref() => Err(Diagnostic::error(format!(
                "the output would overwrite the grammar {}",
                input.display()
            ))),
            _ => Ok(()),
        }
    }

    fn writer(&mut self) -> io::Result<&mut BufWriter<Box<dyn Write>>> {
        Ok(match (&mut self.writer, &self.path) {
            (Some(writer), _) => writer,
            (slot, Some(path)) => slot.insert(BufWriter::new(Box::new(File::create(path)?))),
            (slot, None) => slot.insert(BufWriter::new(Box::new(io::stdout().lock()))),
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer()?.flush()
    }
}

fn is_capable_terminal(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn allows_colour(stream: &impl IsTerminal) -> bool {
    is_capable_terminal(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
fn print_aside(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub(crate) fn print_diagnostics(diagnostics: &[Diagnostic], source: &Source) {
    let colour = allows_colour(&io::stderr());
    for diagnostic in diagnostics.iter().take(MAX_DIAGNOSTICS) {
        print_aside(&(diagnostic.render(source, colour) + "\n"));
    }
    if diagnostics.len() > MAX_DIAGNOSTICS {
        let total = diagnostics.len();
        print_aside(&format!(
            "only the first {MAX_DIAGNOSTICS} of {total} messages are shown\n"
        ));
    }
}

/// A line on a terminal that says what a long run is doing. Dropping it wipes the line.
pub(crate) struct Progress {
    /// `None` if standard error is no terminal.
    due: Option<Instant>,
    /// The width of the text that is shown.
    shown: usize,
}

impl Progress {
    const PAUSE: Duration = Duration::from_millis(200);

    pub fn new() -> Self {
        let due = is_capable_terminal(&io::stderr()).then(|| Instant::now() + Self::PAUSE);
        Self { due, shown: 0 }
    }

    /// Shows `text` if the run has lasted a while and the last text has had its time.
    pub fn update(&mut self, text: std::fmt::Arguments) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.show(text);
        }
    }

    /// Shows `text` at once, for work that cannot report how far it has come.
    pub fn show(&mut self, text: std::fmt::Arguments) {
        if let Some(due) = &mut self.due {
            *due = Instant::now() + Self::PAUSE;
            let text = format!("{text}...");
            self.shown = self.shown.max(text.len());
            print_aside(&format!("\r{text:0$}", self.shown));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown > 0 {
            print_aside(&format!("\r{}\r", " ".repeat(self.shown)));
        }
    }
}
