//! Where the parsers of a forward search are: their stacks, and what may come next.

use super::seen::mix;
use super::tokens::Tokens;
use super::view::View;
use crate::{ProductionId, StateId};

/// What a parser does next.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Plan {
    Undecided,
    Reduce(ProductionId),
    /// Also stands for accepting.
    Shift,
}

#[derive(Clone)]
pub(super) struct Parser {
    /// The top of its stack, which is never empty.
    pub stack: Vec<StateId>,
    pub plan: Plan,
}

impl Parser {
    pub fn top(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    /// How many more states must be known before it can reduce by `production`.
    pub fn missing(&self, view: &View, production: ProductionId) -> usize {
        (view.grammar[production].rhs.len() + 1).saturating_sub(self.stack.len())
    }

    /// Whether it has reduced less. That parser moves first, so the two meet as early as they can.
    pub fn lags(&self, other: &Self, view: &View) -> bool {
        match self.stack.len().cmp(&other.stack.len()) {
            std::cmp::Ordering::Equal => view.height(self.top()) < view.height(other.top()),
            order => order.is_gt(),
        }
    }
}

/// One or two parsers that have read the same text. Their stacks have the same bottom.
#[derive(Clone)]
pub(super) struct Place {
    pub parsers: Vec<Parser>,
    pub ahead: Tokens,
    /// The cost of the text from the bottom of the stacks up to here.
    pub spent: u32,
    /// Whether the conflict's token is taken.
    pub is_past: bool,
}

impl Place {
    /// Whether both parsers have taken their first action and have the same stack.
    pub fn have_met(&self) -> bool {
        let (one, other) = (&self.parsers[0], &self.parsers[1]);
        let is_busy = |parser: &Parser| matches!(parser.plan, Plan::Reduce(_));
        !is_busy(one) && !is_busy(other) && one.stack == other.stack
    }

    /// Fingerprints of what is on top of the stacks, and of all that bears on the future.
    ///
    /// States that are about to be popped never do. If `is_narrow`, nor do those under the top of
    /// a parser that only waits to shift.
    pub fn fingerprints(&self, view: &View, is_narrow: bool) -> (u64, u64) {
        let mut tops = 0;
        let mut whole = self.ahead.fingerprint();
        for parser in &self.parsers {
            let top = parser.top().index() as u64;
            let (print, stack_matters) = match parser.plan {
                Plan::Undecided => (mix(mix(0, 0), top), true),
                Plan::Shift => (mix(mix(0, 1), top), !is_narrow),
                Plan::Reduce(id) => match parser.missing(view, id) as u64 {
                    0 => (mix(mix(mix(0, 2), top), id.index() as u64), true),
                    missing => {
                        let lhs = view.grammar[id].lhs.index() as u64;
                        let bottom = parser.stack[0].index() as u64;
                        (mix(mix(mix(0, 2 + missing), lhs), bottom), false)
                    }
                },
            };
            tops = mix(tops, print);
            if stack_matters {
                for state in &parser.stack {
                    whole = mix(whole, state.index() as u64);
                }
            }
            whole = mix(whole, tops);
        }
        (tops, whole)
    }
}
