//! Tells a terminal how far a long run has come.

use std::io;
use std::time::{Duration, Instant};

use crate::terminal::{is_capable_terminal, print_aside};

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
