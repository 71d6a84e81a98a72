//! What a parser reports.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter, Write};

use crate::driver::Stop;
use crate::lexer::END;
use crate::limits::Limits;
use crate::message::{OneLine, describe_found, write_expected};
use crate::position::{Locator, Position};
use crate::span::Span;
use crate::syntax::Syntax;

/// Why and where a parse failed. It borrows nothing from the input.
///
/// `E` is the grammar's `#![error]` type. Without one it is the text of whatever `?` was given.
/// `Display` is one line: ``line 1, column 5: expected `(`, `-` or a number, found `*` ``.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = String>(Box<(ErrorKind<E>, Details)>);

/// All of an error that does not depend on `E`.
#[derive(Clone, PartialEq, Eq, Default)]
struct Details {
    span: Span,
    position: Option<Position>,
    expected: Names,
    /// The message from where `expected` ends. A `User` error has its own.
    message: String,
}

/// The names of tokens. `recover` may report millions of errors, which share a few such lists.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type Names = alloc::sync::Arc<[&'static str]>;
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type Names = Box<[&'static str]>;

/// The kinds of [`ParseError`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = String> {
    /// A token that cannot stand here.
    #[non_exhaustive]
    UnexpectedToken {},
    /// The input ended too early: more of it could have made it valid.
    #[non_exhaustive]
    UnexpectedEnd {},
    /// Text that is no token.
    #[non_exhaustive]
    InvalidToken {},
    /// The input nests deeper than `max_depth` or `max_tree_depth` allows.
    #[non_exhaustive]
    TooDeep {},
    /// An action, or a token's conversion, failed with this error.
    User(E),
}

/// What `recover` returns.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Recovered<T, E = String> {
    /// The value of the input as repaired, if recovery reached its end.
    pub value: Option<T>,
    /// Every error, in the order of the input.
    pub errors: Vec<ParseError<E>>,
}

impl<E> ParseError<E> {
    /// What kind of error this is.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.0
    }

    /// The kind by value, to take a `User` error out.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.0
    }

    /// The bytes at fault. For text input, both ends are on character boundaries.
    pub fn span(&self) -> Span {
        self.0.1.span
    }

    /// The line and column where [`span`](Self::span) starts, or `None` for extern tokens.
    pub fn position(&self) -> Option<Position> {
        self.0.1.position
    }

    /// Exactly the tokens that could have come next, sorted. Empty for `User` and `TooDeep`.
    ///
    /// A literal is its text in backticks, a token is its `#[name]` or else its identifier, and
    /// the end is `end of input`.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.1.expected
    }

    fn new(kind: ErrorKind<E>, span: Span, message: String) -> Self {
        // A token that a repair inserted ends before it starts.
        let span = (span.start.min(span.end)..span.end).into();
        let details = Details {
            span,
            message,
            ..Details::default()
        };
        Self(Box::new((kind, details)))
    }

    /// The error for a `terminal` that `stack` cannot take. `text` is its source, if known.
    #[cold]
    pub(crate) fn unexpected(
        syntax: &Syntax,
        stack: &[u32],
        terminal: u32,
        span: Span,
        text: Option<&[u8]>,
    ) -> Self {
        Self::expecting(syntax, syntax.expected(stack).into(), terminal, span, text)
    }

    /// As [`Self::unexpected`], where the expected tokens are known.
    pub(crate) fn expecting(
        syntax: &Syntax,
        expected: Names,
        terminal: u32,
        span: Span,
        text: Option<&[u8]>,
    ) -> Self {
        let kind = match terminal {
            END => ErrorKind::UnexpectedEnd {},
            _ if terminal == syntax.tables.terminals => ErrorKind::InvalidToken {},
            _ => ErrorKind::UnexpectedToken {},
        };
        let mut message = describe_found(syntax, terminal, text);
        if expected.is_empty() {
            message.insert_str(0, "unexpected ");
        }
        let mut error = Self::new(kind, span, message);
        error.0.1.expected = expected;
        error
    }

    #[cold]
    pub(crate) fn user(span: Span, error: E) -> Self {
        Self::new(ErrorKind::User(error), span, String::new())
    }

    pub(crate) fn too_deep(span: Span, limits: &Limits) -> Self {
        Self::past_limit(span, "max_depth", limits.max_depth)
    }

    fn past_limit(span: Span, setting: &str, limit: usize) -> Self {
        let message = alloc::format!("the input nests too deeply: `{setting}` is {limit}");
        Self::new(ErrorKind::TooDeep {}, span, message)
    }

    /// The error for a token, or for the end at `end`, that a failed push parser is still handed.
    pub(crate) fn after_failure(token: Option<Span>, end: usize) -> Self {
        let (kind, span) = match token {
            Some(span) => (ErrorKind::UnexpectedToken {}, span),
            None => (ErrorKind::UnexpectedEnd {}, Span::empty_at(end)),
        };
        Self::new(kind, span, "the parser has already failed".into())
    }

    /// The error that `stop` stands for, unless it takes the stack to tell or there is none.
    pub(crate) fn from_stop(stop: Stop<E>, limits: &Limits) -> Option<Self> {
        match stop {
            Stop::Accepted | Stop::Rejected | Stop::Paused => None,
            Stop::TooDeep(span) => Some(Self::too_deep(span, limits)),
            Stop::TreeTooDeep(span) => Some(Self::past_limit(
                span,
                "max_tree_depth",
                limits.max_tree_depth,
            )),
            Stop::NotText(span) => Some(Self::new(
                ErrorKind::InvalidToken {},
                span,
                "this token is not UTF-8".into(),
            )),
            Stop::User(span, error) => Some(Self::user(span, error)),
        }
    }

    pub(crate) fn locate(&mut self, locator: &mut Locator<'_>) {
        self.0.1.position = Some(locator.locate(self.span().start));
    }

    /// Adds a clause to the message, to say how the input was repaired.
    pub(crate) fn add_note(&mut self, note: &str) {
        let message = &mut self.0.1.message;
        message.reserve_exact("; ".len() + note.len());
        *message += "; ";
        *message += note;
    }
}

impl<E: Display> ParseError<E> {
    /// Writes what went wrong, without the position, on one line.
    pub(crate) fn write_message(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (kind, details) = &*self.0;
        let mut line = OneLine(formatter);
        if let ErrorKind::User(error) = kind {
            return write!(line, "{error}");
        }
        if !details.expected.is_empty() {
            write_expected(&mut line, &details.expected)?;
            line.write_str(", found ")?;
        }
        line.write_str(&details.message)
    }
}

impl<E: Display> Display for ParseError<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self.position() {
            Some(Position { line, column }) => write!(formatter, "line {line}, column {column}: ")?,
            None => write!(formatter, "byte {}: ", self.span().start)?,
        }
        self.write_message(formatter)
    }
}

impl<E: Debug> Debug for ParseError<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (kind, details) = &*self.0;
        formatter
            .debug_struct("ParseError")
            .field("kind", kind)
            .field("span", &details.span)
            .field("position", &details.position)
            .field("expected", &details.expected)
            .field("detail", &details.message)
            .finish()
    }
}

impl<E: Debug + Display> core::error::Error for ParseError<E> {}
