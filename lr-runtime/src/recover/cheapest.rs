//! Finds the cheapest edits that let a parse go on. Each insertion and each deletion costs one.
//!
//! The search is that of Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers" (2020): by rising cost, with equal parsers merged, until some attempts take three more
//! tokens, of which the one that then gets furthest wins. It differs in three ways. It counts steps
//! instead of time. It also edits tokens before the error, since a mistake often shows only later.
//! And where the cheapest repair merely leads into another error, it tries one more edit.

use alloc::vec::Vec;
use core::mem;

use super::repair::Step;
use super::sandbox::{Attempt, Outcome, Parser, Sandbox};

/// The most edits in a repair.
const MAX_EDITS: usize = 8;
/// A repair lets the parse go on if so many tokens in a row are taken, from the error on.
const GOES_ON: isize = 3;
/// Repairs are compared over at most so many tokens.
const HORIZON: isize = 10_000;

/// The best repair that `budget` steps find. If none lets the parse go on, the cheapest attempt
/// that gets one token further will do.
pub(super) fn cheapest_repair(sandbox: &mut Sandbox<'_>, budget: usize) -> Option<Attempt> {
    let mut frontier = sandbox.unedited.clone();
    frontier.reverse();
    for attempt in &frontier {
        sandbox.visit(attempt.parser);
    }
    let mut search = Search {
        limit: sandbox.work() + budget,
        sandbox,
        cost: 0,
        frontier,
        best: None,
        stopgap: None,
    };
    search.run();
    search.best.map(|best| best.attempt).or(search.stopgap)
}

#[derive(Clone, Copy)]
struct Candidate {
    attempt: Attempt,
    cost: usize,
    /// The progress at which the parse fails again, or [`HORIZON`].
    reach: isize,
}

struct Search<'s, 'a> {
    sandbox: &'s mut Sandbox<'a>,
    /// The work at which the search stops.
    limit: usize,
    /// The cost of the attempts in `frontier`.
    cost: usize,
    /// The attempts to edit further, the likeliest first. Of two equal repairs the first wins.
    frontier: Vec<Attempt>,
    best: Option<Candidate>,
    stopgap: Option<Attempt>,
}

impl Search<'_, '_> {
    fn run(&mut self) {
        let mut max_cost = MAX_EDITS;
        while self.cost < max_cost {
            self.cost += 1;
            // To drop what is broken is better than to take tokens from what follows it.
            self.frontier.sort_by_key(|attempt| attempt.lost);
            for attempt in mem::take(&mut self.frontier) {
                for edited in self.edits_of(attempt) {
                    self.follow(edited);
                    if self.best.is_some_and(|best| best.reach == HORIZON) {
                        return;
                    }
                }
                if self.sandbox.work() > self.limit {
                    return;
                }
            }
            if self.best.is_some() {
                max_cost = max_cost.min(self.cost + 1);
            }
        }
    }

    /// `attempt` with each edit that is worth trying, the likeliest first.
    fn edits_of(&mut self, attempt: Attempt) -> Vec<Attempt> {
        let mut edits = self.sandbox.insertions(attempt);
        // To delete after inserting is the same as the other way round.
        if matches!(self.sandbox.last_step(attempt), Some(Step::Insert { .. })) {
            return edits;
        }
        if let Some(deletion) = self.sandbox.deletion(attempt) {
            // Deleting a literal neither makes anything up nor loses a value.
            let is_literal = matches!(self.sandbox.last_step(deletion),
                Some(Step::Delete(token)) if self.sandbox.syntax.is_literal(token.terminal));
            edits.insert(if is_literal { 0 } else { edits.len() }, deletion);
        }
        edits
    }

    /// Parses on after an edit, until that fails or the edit has proved itself.
    fn follow(&mut self, mut attempt: Attempt) {
        let goal = self.sandbox.progress(attempt.parser).max(0) + GOES_ON;
        while self.sandbox.progress(attempt.parser) < goal {
            if !self.sandbox.visit(attempt.parser) {
                return;
            }
            self.frontier.push(attempt);
            match self.sandbox.take_next(attempt.parser) {
                Outcome::Taken(parser) => {
                    attempt = self.sandbox.extend(attempt, Step::Keep, parser)
                }
                Outcome::Accepted => return self.consider(attempt, HORIZON),
                Outcome::Rejected => return,
            }
            if self.sandbox.progress(attempt.parser) > 0 {
                self.stopgap.get_or_insert(attempt);
            }
        }
        if let Some(reach) = self.reach(attempt.parser) {
            self.consider(attempt, reach);
        }
    }

    /// How far `parser` gets, unless it meets the path of an earlier attempt and so is no better.
    fn reach(&mut self, mut parser: Parser) -> Option<isize> {
        while self.sandbox.visit(parser) {
            let progress = self.sandbox.progress(parser);
            if progress >= HORIZON || self.sandbox.work() > self.limit {
                return Some(progress.min(HORIZON));
            }
            match self.sandbox.take_next(parser) {
                Outcome::Taken(next) => parser = next,
                Outcome::Accepted => return Some(HORIZON),
                Outcome::Rejected => return Some(progress),
            }
        }
        None
    }

    fn consider(&mut self, attempt: Attempt, reach: isize) {
        let cost = self.cost;
        // A dearer repair must get well past the error that the cheaper one runs into.
        let margin = |best: Candidate| if best.cost < cost { GOES_ON } else { 1 };
        if self
            .best
            .is_none_or(|best| reach == HORIZON || reach >= best.reach + margin(best))
        {
            self.best = Some(Candidate {
                attempt,
                cost,
                reach,
            });
        }
    }
}
