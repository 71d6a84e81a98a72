//! One parse with recovery: tokens go from the input past the scout into a queue, and from there
//! to the driver. At an error, an `error` alternative or a repair changes what goes in.

use alloc::vec::{Drain, Vec};

use super::input::Input;
use super::log::Log;
use super::repair::{Mechanic, Step};
use super::sandbox::Sandbox;
use super::scout::Scout;
use super::stacks::Stacks;
use crate::driver::{Actions, Driver, Source, Token};
use crate::error::ParseError;
use crate::lexer::{END, Lexeme};
use crate::limits::Limits;
use crate::span::Span;
use crate::syntax::Walker;

/// How many tokens are held back from the driver, so that a repair can still change them.
const HELD: usize = 32;
/// How far the scout runs ahead before the driver has its turn.
const BATCH: usize = 512;
/// As in yacc, a parse is back on its feet once so many tokens follow an `error`.
const RESUMED: usize = 3;

/// Parses `input`, and returns whether its value is in `actions`, with the errors.
pub(super) fn recover<A: Actions<Payload: Default>>(
    actions: &mut A,
    entry: u32,
    input: impl Input<A>,
    text: Option<&[u8]>,
    limits: &Limits,
) -> (bool, Vec<ParseError<A::Error>>) {
    let mut session = Session {
        input,
        scout: Scout::new(entry),
        queue: Vec::with_capacity(HELD),
        driver: Driver::new(entry, limits.max_depth),
        actions,
        limits,
        log: Log::new(A::SYNTAX, text, limits.max_errors),
        mechanic: Mechanic::NEW,
        settled: 0,
        settled_end: 0,
        last_catch: None,
        unfinished: None,
    };
    (session.run().is_ok(), session.log.finish())
}

/// The parse has ended with no value.
struct Halt;

struct Session<'a, A: Actions, I> {
    input: I,
    scout: Scout,
    /// The tokens that the scout has taken and the driver has not.
    queue: Vec<Token<A::Payload>>,
    driver: Driver,
    actions: &'a mut A,
    limits: &'a Limits,
    log: Log<'a, A::Error>,
    mechanic: Mechanic,
    /// How many tokens the driver has had, and where the last of them ends.
    settled: usize,
    settled_end: usize,
    /// The last error that an `error` alternative caught, and the tokens up to and with `error`.
    last_catch: Option<(usize, usize)>,
    /// The error after which the rest of the input was skipped, without the parse going on.
    unfinished: Option<usize>,
}

impl<A: Actions<Payload: Default>, I: Input<A>> Session<'_, A, I> {
    const INVALID: u32 = A::SYNTAX.tables.terminals;

    fn run(&mut self) -> Result<(), Halt> {
        loop {
            match scout_ahead::<A>(&mut self.input, &mut self.scout, &mut self.queue) {
                None => self.settle(HELD)?,
                Some(token) if token.terminal == Self::INVALID => self.pass_over(&token)?,
                Some(token) if token.terminal == END && self.accepts(END) => {
                    self.queue.push(token);
                    return self.settle(0);
                }
                Some(token) => self.mend(token)?,
            }
        }
    }

    /// Hands the driver all of the queue but the last `held` tokens.
    #[inline(never)]
    fn settle(&mut self, held: usize) -> Result<(), Halt> {
        let count = self.queue.len().saturating_sub(held);
        let Some(last) = self.queue[..count].last() else {
            return Ok(());
        };
        self.settled_end = last.span.end;
        let mut tokens = self.queue.drain(..count);
        let stop = self.driver.run(self.actions, &mut tokens);
        self.settled += count - tokens.len();
        let Some(error) = ParseError::from_stop(stop, self.limits) else {
            return Ok(());
        };
        self.log.end_with(error, self.settled - 1);
        Err(Halt)
    }

    fn accepts(&self, terminal: u32) -> bool {
        A::SYNTAX.accepts(self.scout.stack(), terminal)
    }

    /// How many tokens the scout has taken.
    fn taken(&self) -> usize {
        self.settled + self.queue.len()
    }

    /// Queues a token that is known to fit.
    fn take(&mut self, token: Token<A::Payload>) {
        self.scout.take(A::SYNTAX, token.terminal);
        self.queue.push(token);
    }

    /// Queues a token that is not in the input.
    ///
    /// Without an `end` it covers nothing: it ends where the token before it does, which is before
    /// its start, and so drops out of any longer span.
    fn make_up(&mut self, terminal: u32, start: usize, end: Option<usize>) {
        let last_end = (self.queue.last()).map_or(self.settled_end, |last| last.span.end);
        self.take(Token {
            terminal,
            span: (start..end.unwrap_or(last_end)).into(),
            payload: A::Payload::default(),
        });
    }

    /// Adds `error` to the log and returns its index, or ends the parse if it is one too many.
    fn report(&mut self, error: ParseError<A::Error>) -> Result<usize, Halt> {
        match self.log.add(error, self.taken()) {
            Some(index) => Ok(index),
            None => self.settle(0).and(Err(Halt)),
        }
    }

    /// Reports text that is no token.
    #[cold]
    fn pass_over(&mut self, token: &Token<A::Payload>) -> Result<(), Halt> {
        if let Some(error) = self.input.fatal_error(token.span, self.limits) {
            self.settle(0)?;
            return self.report(error).and(Err(Halt));
        }
        let error = self.log.unexpected(self.scout.stack(), token.lexeme());
        self.report(error).map(drop)
    }

    /// The next valid token.
    fn read(&mut self) -> Result<Token<A::Payload>, Halt> {
        loop {
            let mut accepts = |terminal| A::SYNTAX.accepts(self.scout.stack(), terminal);
            let token = self.input.next_cold(&mut accepts);
            if token.terminal != Self::INVALID {
                return Ok(token);
            }
            self.pass_over(&token)?;
        }
    }

    /// Deletes tokens, for the error at `index`, until one fits or the input ends. Returns them,
    /// and where the next one starts.
    fn skip(&mut self, index: usize) -> Result<(Vec<Lexeme>, usize), Halt> {
        let mut skipped = Vec::new();
        loop {
            let token = self.read()?;
            let fits = self.accepts(token.terminal);
            if fits || token.terminal == END {
                self.unfinished = (!fits).then_some(index);
                let start = token.span.start;
                self.input.put_back(token);
                return Ok((skipped, start));
            }
            skipped.push(token.lexeme());
        }
    }

    /// Recovers from a `token` that the scout has rejected.
    #[cold]
    fn mend(&mut self, token: Token<A::Payload>) -> Result<(), Halt> {
        let found = token.lexeme();
        self.input.put_back(token);
        self.settle(HELD)?;
        self.scout.rewind(self.driver.stack());
        for held in &self.queue {
            self.scout.take(A::SYNTAX, held.terminal);
        }
        match self.error_alternative(found.terminal) {
            Some((terminal, pops)) => self.catch(found, terminal, pops),
            None => self.repair(found),
        }
    }

    /// If an `error` alternative applies: that terminal, and how many states to pop for it.
    fn error_alternative(&mut self, found: u32) -> Option<(u32, usize)> {
        let error = A::SYNTAX.error.filter(|_| self.unfinished.is_none())?;
        let pops = self.scout.pops_for(A::SYNTAX, error)?;
        if found == END {
            // Where yacc would give up for want of more input, a repair can do better.
            let stack = self.scout.stack();
            let mut stacks = Stacks::on(A::SYNTAX, stack);
            let caught = stacks.after(Stacks::bottom(stack.len() - pops), error)?;
            stacks.after(caught, END)?;
        }
        Some((error, pops))
    }

    /// Has `error` stand for `pops` symbols, and for the tokens from `found` on that cannot follow.
    fn catch(&mut self, found: Lexeme, error: u32, pops: usize) -> Result<(), Halt> {
        self.settle(0)?;
        let invalid = self.log.invalid_after(self.settled);
        // An error that undoes all that followed the last one shows that the parse resumed too soon.
        let relapse = self.last_catch.filter(|&(_, tokens)| {
            let since = self.settled - tokens;
            since < RESUMED && since <= pops
        });
        let index = match (invalid, relapse) {
            (Some((_, index)), _) | (_, Some((index, _))) => index,
            (None, None) => {
                let error = self.log.unexpected(self.scout.stack(), found);
                self.report(error)?
            }
        };
        let mut start = invalid.map(|(span, _)| span.start);
        for _ in 0..pops {
            start = self.actions.top_start().or(start);
            self.actions.discard(self.driver.pop());
        }
        self.scout.pop(pops);
        self.make_up(error, found.start, invalid.map(|(span, _)| span.end));
        let (skipped, next_start) = self.skip(index)?;
        let span = &mut self.queue[0].span;
        *span = Span {
            start: start.unwrap_or(skipped.first().map_or(next_start, |first| first.start)),
            end: skipped.last().map_or(span.end, |last| last.end),
        };
        self.last_catch = Some((index, self.taken()));
        self.settle(0)
    }

    /// Edits the tokens around `found`, or failing that skips to one that fits.
    fn repair(&mut self, found: Lexeme) -> Result<(), Halt> {
        let error = self.log.unexpected(self.scout.stack(), found);
        let held: Vec<_> = self.queue.iter().map(Token::lexeme).collect();
        let (tokens, is_at_end) = (self.taken(), found.terminal == END);
        let sandbox = Sandbox::new(A::SYNTAX, self.driver.stack(), &held, &mut self.input);
        if let Some(steps) = self.mechanic.repair(sandbox, tokens, is_at_end) {
            return self.apply(&steps, error);
        }
        let index = self.report_once(error)?;
        if is_at_end {
            return self.settle(0).and(Err(Halt));
        }
        let steps: Vec<_> = self.skip(index)?.0.into_iter().map(Step::Delete).collect();
        self.log.note_repair(index, &steps, 0);
        Ok(())
    }

    /// Reports `error`, unless it is only the end of the input after an earlier one.
    fn report_once(&mut self, error: ParseError<A::Error>) -> Result<usize, Halt> {
        self.unfinished.map_or_else(|| self.report(error), Ok)
    }

    /// Queues the held tokens again, and then some of the input, as `steps` say.
    fn apply(&mut self, steps: &[Step], error: ParseError<A::Error>) -> Result<(), Halt> {
        let kept = steps.iter().take_while(|step| matches!(step, Step::Keep));
        let (kept, steps) = steps.split_at(kept.count());
        let mut held = self.queue.split_off(kept.len()).into_iter();
        self.settle(0)?;
        self.scout.rewind(self.driver.stack());
        let index = self.report_once(error)?;
        self.log.note_repair(index, steps, held.len());
        for step in steps {
            if let Step::Insert { terminal, before } = *step {
                self.make_up(terminal, before.start, None);
                continue;
            }
            let token = held.next().map_or_else(|| self.read(), Ok)?;
            if let Step::Keep = step {
                self.take(token);
            }
        }
        self.settle(0)
    }
}

/// Fills the queue, unless it comes to the end or to a token that does not fit, which it returns.
#[inline(never)]
fn scout_ahead<A: Actions>(
    input: &mut impl Input<A>,
    scout: &mut Scout,
    queue: &mut Vec<Token<A::Payload>>,
) -> Option<Token<A::Payload>> {
    while queue.len() < BATCH {
        let token = input.next(|terminal| A::SYNTAX.accepts(scout.stack(), terminal));
        let is_ordinary = token.terminal != END && token.terminal < A::SYNTAX.tables.terminals;
        if !is_ordinary || !scout.advance(A::SYNTAX, token.terminal) {
            return Some(token);
        }
        queue.push(token);
    }
    None
}

impl<P> Source<P> for Drain<'_, Token<P>> {
    #[inline]
    fn next(&mut self, _: &[u32]) -> Option<Token<P>> {
        Iterator::next(self)
    }
}
