//! Finishes an input that ends with more left open than the cheapest repair can close.
//!
//! Trying all insertions by cost would take time exponential in the nesting. This search follows
//! whatever lowers the stack, so it takes linear time, but its repair need not be the cheapest.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::sandbox::{Attempt, Outcome, Sandbox};

/// The search gives up after so many steps that did not lower the stack.
const MAX_IDLE_STEPS: usize = 100_000;
/// How many insertions it is worth to bring the stack one state lower than it has been.
const REWARD: isize = 8;
/// How many insertions it is worth to keep a token.
const DELETION_COST: isize = 4;

/// Literals that make the input whole, if need be in place of its last tokens. The error that
/// `sandbox` stands at is the end of the input.
pub(super) fn closing_repair(sandbox: &mut Sandbox<'_>) -> Option<Attempt> {
    sandbox.forget_visits();
    let mut open = Queue::default();
    for (deleted, mut attempt) in (0..).zip(sandbox.unedited.clone().into_iter().rev()) {
        while let Some(shorter) = sandbox.deletion(attempt) {
            attempt = shorter;
        }
        let floor = sandbox.height(attempt.parser);
        open.push(deleted * DELETION_COST, attempt, floor);
    }
    let (mut lowest, mut limit) = (usize::MAX, 0);
    while let Some((score, attempt, floor)) = open.pop() {
        if floor < lowest {
            (lowest, limit) = (floor, sandbox.work() + MAX_IDLE_STEPS);
        }
        if sandbox.work() > limit {
            break;
        }
        if !sandbox.visit(attempt.parser) {
            continue;
        }
        if let Outcome::Accepted = sandbox.take_next(attempt.parser) {
            return Some(attempt);
        }
        for longer in sandbox.insertions(attempt) {
            let height = sandbox.height(longer.parser);
            let growth = height as isize - sandbox.height(attempt.parser) as isize;
            let reward = REWARD * floor.saturating_sub(height) as isize;
            open.push(score + 1 + growth - reward, longer, floor.min(height));
        }
    }
    None
}

/// Attempts by rising score, each with the lowest height that its stack has had.
#[derive(Default)]
struct Queue {
    order: BinaryHeap<Reverse<(isize, usize)>>,
    attempts: Vec<(Attempt, usize)>,
}

impl Queue {
    fn push(&mut self, score: isize, attempt: Attempt, floor: usize) {
        self.order.push(Reverse((score, self.attempts.len())));
        self.attempts.push((attempt, floor));
    }

    fn pop(&mut self) -> Option<(isize, Attempt, usize)> {
        let Reverse((score, index)) = self.order.pop()?;
        let (attempt, floor) = self.attempts[index];
        Some((score, attempt, floor))
    }
}
