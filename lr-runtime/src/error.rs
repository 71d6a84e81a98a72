//! What a parser reports, and its one-line message.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};

use crate::driver::Stop;
use crate::lexer::END;
use crate::limits::Limits;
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
    expected: Vec<&'static str>,
    /// What went wrong, unless the kind is `User`.
    message: String,
}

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
        let kind = match terminal {
            END => ErrorKind::UnexpectedEnd {},
            _ if terminal == syntax.tables.terminals => ErrorKind::InvalidToken {},
            _ => ErrorKind::UnexpectedToken {},
        };
        let expected = syntax.expected(stack);
        let message = describe(&expected, syntax, terminal, text);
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

    pub(crate) fn located(mut self, locator: &mut Locator<'_>) -> Self {
        self.0.1.position = Some(locator.locate(self.span().start));
        self
    }
}

/// A message lists this many expected tokens, and counts the rest.
const MAX_LISTED: usize = 8;
/// A message quotes this many characters of a token.
const MAX_QUOTED: usize = 24;

fn describe(expected: &[&str], syntax: &Syntax, terminal: u32, text: Option<&[u8]>) -> String {
    let mut message = String::from(if expected.is_empty() {
        "unexpected "
    } else {
        "expected "
    });
    let listed = if expected.len() > MAX_LISTED + 1 {
        MAX_LISTED
    } else {
        expected.len()
    };
    for (index, name) in expected[..listed].iter().enumerate() {
        if index > 0 {
            message += if index + 1 == expected.len() {
                " or "
            } else {
                ", "
            };
        }
        push_escaped(&mut message, name);
    }
    if listed < expected.len() {
        message += &alloc::format!(" or one of {} more", expected.len() - listed);
    }
    if !expected.is_empty() {
        message += ", found ";
    }
    match text {
        Some(text) if !text.is_empty() => {
            if terminal == syntax.tables.terminals {
                message += "the invalid token ";
            }
            push_quoted(&mut message, text);
        }
        _ => push_escaped(&mut message, syntax.name(terminal)),
    }
    message
}

fn push_quoted(message: &mut String, text: &[u8]) {
    let head = String::from_utf8_lossy(&text[..text.len().min(4 * MAX_QUOTED + 4)]);
    let cut = head
        .char_indices()
        .nth(MAX_QUOTED)
        .map(|(offset, _)| offset);
    message.push('`');
    push_escaped(message, &head[..cut.unwrap_or(head.len())]);
    *message += if cut.is_some() { "…`" } else { "`" };
}

/// Escapes control characters, so that a message is one line and cannot steer a terminal.
fn push_escaped(message: &mut String, text: &str) {
    for character in text.chars() {
        if character.is_control() {
            message.extend(character.escape_default());
        } else {
            message.push(character);
        }
    }
}

impl<E: Display> Display for ParseError<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (kind, details) = &*self.0;
        match details.position {
            Some(Position { line, column }) => write!(formatter, "line {line}, column {column}: ")?,
            None => write!(formatter, "byte {}: ", details.span.start)?,
        }
        match kind {
            ErrorKind::User(error) => error.fmt(formatter),
            _ => formatter.write_str(&details.message),
        }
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
            .field("message", &details.message)
            .finish()
    }
}

impl<E: Debug + Display> core::error::Error for ParseError<E> {}
