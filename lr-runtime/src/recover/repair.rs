//! A repair as a list of steps: how much work may go into finding one, and how a message names it.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::mem::discriminant;

use super::cheapest::cheapest_repair;
use super::closing::closing_repair;
use super::sandbox::Sandbox;
use crate::lexer::Lexeme;
use crate::message::{Found, write_list};
use crate::syntax::Syntax;

/// The steps that a parse has for its searches at the start, and the most that it can save up.
const MAX_FUEL: usize = 1_000_000;
/// The steps that it earns with each token. This is what keeps the time linear.
const FUEL_PER_TOKEN: usize = 16;
/// One search may use the fuel divided by this.
const SHARE: usize = 4;

/// What a repair does next. It starts at the first token that the driver has not had.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Keep,
    Delete(Lexeme),
    Insert { terminal: u32, before: Lexeme },
}

/// Runs the searches of one parse, within the work that its input has paid for.
pub(super) struct Mechanic {
    fuel: usize,
    /// How many tokens have been turned into fuel.
    tokens: usize,
}

impl Mechanic {
    pub(super) const NEW: Self = Self {
        fuel: MAX_FUEL,
        tokens: 0,
    };

    /// A repair of the error that `sandbox` stands at, after `tokens` tokens. It has a step for
    /// every held token, and the parser takes the token that follows it.
    pub(super) fn repair(
        &mut self,
        mut sandbox: Sandbox<'_>,
        tokens: usize,
        is_at_end: bool,
    ) -> Option<Vec<Step>> {
        let earned = tokens.saturating_sub(self.tokens);
        self.tokens += earned;
        let income = earned.saturating_mul(FUEL_PER_TOKEN);
        self.fuel = self.fuel.saturating_add(income).min(MAX_FUEL);
        let mut found = cheapest_repair(&mut sandbox, self.fuel / SHARE);
        self.fuel = self.fuel.saturating_sub(sandbox.work());
        if found.is_none() && is_at_end {
            found = closing_repair(&mut sandbox);
        }
        let mut steps = sandbox.steps_of(found?);
        steps.truncate(steps_for_first_error(&steps, sandbox.unedited.len() - 1));
        Some(steps)
    }
}

/// How many of `steps` come before the first token that is kept past the `held` ones. Edits after
/// that mend another error, which is to get its own report.
fn steps_for_first_error(steps: &[Step], held: usize) -> usize {
    let mut passed = 0;
    let is_past = |step: &Step| {
        passed += usize::from(!matches!(step, Step::Insert { .. }));
        passed > held && matches!(step, Step::Keep)
    };
    steps.iter().position(is_past).unwrap_or(steps.len())
}

/// Names the edits of `steps`, as in ``deleted `=` and inserted `==` ``. The first `held` tokens
/// that they pass come before the error. `text` is the input, if it is text.
pub(super) fn describe(
    out: &mut String,
    syntax: &Syntax,
    text: Option<&[u8]>,
    steps: &[Step],
    mut held: usize,
) -> fmt::Result {
    let quote = |token: Lexeme| {
        let text = text.and_then(|text| text.get(token.start..token.end));
        Found::new(syntax, token.terminal, text)
    };
    let edited = |step: &Step| match *step {
        Step::Delete(token) => Some(quote(token)),
        Step::Insert { terminal, .. } => Some(Found::new(syntax, terminal, None)),
        Step::Keep => None,
    };
    for run in steps.chunk_by(|one, other| discriminant(one) == discriminant(other)) {
        let verb = match run[0] {
            Step::Keep => None,
            Step::Delete(_) if run.len() <= held => Some("deleted the earlier"),
            Step::Delete(_) => Some("deleted"),
            Step::Insert { .. } => Some("inserted"),
        };
        if let Some(verb) = verb {
            let joint = if out.is_empty() { "" } else { " and " };
            write!(out, "{joint}{verb} ")?;
            let tokens: Vec<_> = run.iter().filter_map(edited).collect();
            write_list(out, tokens.iter(), [" ", " ", " and "])?;
        }
        match run[0] {
            Step::Insert { before, .. } if held > 0 => write!(out, " before {}", quote(before))?,
            Step::Insert { .. } => {}
            Step::Keep | Step::Delete(_) => held = held.saturating_sub(run.len()),
        }
    }
    Ok(())
}
