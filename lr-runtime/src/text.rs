//! Parsing text with the grammar's own lexer.

use alloc::vec;
use alloc::vec::Vec;

use crate::driver::{Actions, Driver, Source, Stop, Token};
use crate::error::ParseError;
use crate::lexer::{END, Lexeme, Lexer, Memory};
use crate::limits::Limits;
use crate::position::Locator;
use crate::syntax::Syntax;

/// Parses `text` from the entry point `entry`, and leaves its value in `actions`.
#[inline]
pub fn parse_text<L: Lexer, A: Actions<Payload = ()>>(
    actions: &mut A,
    entry: u32,
    text: &L::Text,
    limits: &Limits,
) -> Result<(), ParseError<A::Error>> {
    let mut scanner = Scanner::<L>::new(A::SYNTAX, text, limits);
    match Driver::new(entry, limits.max_depth).run(actions, &mut scanner) {
        Stop::Accepted => Ok(()),
        stop => Err(explain::<L, A>(stop, entry, text, limits)),
    }
}

#[cold]
#[inline(never)]
fn explain<L: Lexer, A: Actions>(
    stop: Stop<A::Error>,
    entry: u32,
    text: &L::Text,
    limits: &Limits,
) -> ParseError<A::Error> {
    let mut error =
        ParseError::from_stop(stop, limits).unwrap_or_else(|| replay::<L, A>(entry, text, limits));
    error.locate(&mut Locator::new(text.as_ref()));
    error
}

/// Finds the rejected token again, with the stack that default reductions have since changed.
///
/// Reading the text twice, the second time without actions, keeps this off a successful parse.
fn replay<L: Lexer, A: Actions>(
    entry: u32,
    text: &L::Text,
    limits: &Limits,
) -> ParseError<A::Error> {
    let syntax = A::SYNTAX;
    let mut scanner = Scanner::<L>::new(syntax, text, limits);
    let mut stack = vec![entry];
    loop {
        let Lexeme {
            terminal,
            start,
            end,
        } = scanner.scan::<false>(&stack);
        let span = (start..end).into();
        if scanner.memory.is_too_deep() {
            return ParseError::too_deep(span, limits);
        }
        if terminal == END || !offer::<A>(&mut stack, terminal, true) {
            let found = text.as_ref().get(start..end);
            let expected = syntax.names_where(|next| offer::<A>(&mut stack, next, false));
            return ParseError::expecting(syntax, expected.into(), terminal, span, found);
        }
    }
}

/// The one copy of [`Syntax::offer`] for this grammar's tables.
#[inline(never)]
fn offer<A: Actions>(stack: &mut Vec<u32>, terminal: u32, advance: bool) -> bool {
    A::SYNTAX.offer(stack, terminal, advance)
}

/// A lexer and its place in a text.
struct Scanner<'src, L: Lexer> {
    syntax: &'static Syntax,
    text: &'src L::Text,
    at: usize,
    memory: L::Memory,
}

impl<'src, L: Lexer> Scanner<'src, L> {
    #[inline]
    fn new(syntax: &'static Syntax, text: &'src L::Text, limits: &Limits) -> Self {
        Self {
            syntax,
            text,
            at: L::start(text),
            memory: L::Memory::new(limits.max_depth),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<const FAST: bool>(&mut self, stack: &[u32]) -> Lexeme {
        let syntax = self.syntax;
        let accepts = |terminal| syntax.accepts(stack, terminal);
        let lexeme = L::next::<FAST>(self.text, self.at, &mut self.memory, accepts);
        self.at = lexeme.end;
        lexeme
    }
}

impl<L: Lexer> Source<()> for Scanner<'_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, stack: &[u32]) -> Option<Token<()>> {
        Some(self.scan::<true>(stack).into())
    }
}

impl From<Lexeme> for Token<()> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(lexeme: Lexeme) -> Self {
        Self {
            terminal: lexeme.terminal,
            span: (lexeme.start..lexeme.end).into(),
            payload: (),
        }
    }
}
