//! Where a command's result goes, and the exit status that it leaves.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::diagnostic::Diagnostic;
use crate::terminal::allows_colour;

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
        self.path
            .as_ref()
            .map_or("the output".to_owned(), |path| path.display().to_string())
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
