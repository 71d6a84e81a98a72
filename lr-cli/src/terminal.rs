//! What a stream can show, and the messages that go to standard error.

use std::io::{self, IsTerminal, Write};

use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// How many errors or warnings are shown at once. The rest are counted.
const MAX_DIAGNOSTICS: usize = 50;

pub(crate) fn is_capable_terminal(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

pub(crate) fn allows_colour(stream: &impl IsTerminal) -> bool {
    is_capable_terminal(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn print_aside(text: &str) {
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
