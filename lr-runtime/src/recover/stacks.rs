//! Many stacks of states that grow out of the driver's, and share what they have in common.
//!
//! A stack is a number, so trying a token costs only the states that it pushes and pops.

use alloc::vec::Vec;

use crate::syntax::{Syntax, Walker};

/// A stack, named by its top: an index into the base, or past that into the links.
#[derive(Clone, Copy)]
pub(super) struct StackId(usize);

/// A state on top of another stack.
#[derive(Clone, Copy)]
struct Link {
    state: u32,
    below: StackId,
    height: usize,
    fingerprint: u64,
}

pub(super) struct Stacks<'a> {
    syntax: &'a Syntax,
    base: &'a [u32],
    links: Vec<Link>,
    /// The work done so far: one for each terminal that was tried, and one for each push.
    pub(super) steps: usize,
}

impl<'a> Stacks<'a> {
    pub(super) fn on(syntax: &'a Syntax, base: &'a [u32]) -> Self {
        Self {
            syntax,
            base,
            links: Vec::new(),
            steps: 0,
        }
    }

    /// The stack of the lowest `height` states of the base.
    pub(super) fn bottom(height: usize) -> StackId {
        StackId(height - 1)
    }

    /// The stack after `terminal`, if `stack` can take it.
    pub(super) fn after(&mut self, stack: StackId, terminal: u32) -> Option<StackId> {
        self.steps += 1;
        let syntax = self.syntax;
        let links = self.links.len();
        let start = self.height(stack);
        let mut walker = Climber {
            stacks: self,
            stack,
            start,
        };
        if syntax.walk(&mut walker, terminal, true) {
            return Some(walker.stack);
        }
        self.links.truncate(links);
        None
    }

    pub(super) fn height(&self, stack: StackId) -> usize {
        self.link(stack).map_or(stack.0 + 1, |link| link.height)
    }

    /// A hash of all the states. Two stacks that collided could only cost a search one repair.
    pub(super) fn fingerprint(&self, stack: StackId) -> u64 {
        self.link(stack)
            .map_or_else(|| mix(stack.0 as u64), |link| link.fingerprint)
    }

    fn link(&self, stack: StackId) -> Option<&Link> {
        Some(&self.links[stack.0.checked_sub(self.base.len())?])
    }
}

/// Spreads every bit of `value` over the result. The factor is 2^64 over the golden ratio.
fn mix(value: u64) -> u64 {
    let product = value.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

/// One of the stacks, while it takes a terminal.
struct Climber<'s, 'a> {
    stacks: &'s mut Stacks<'a>,
    stack: StackId,
    /// Its height before that.
    start: usize,
}

impl Walker for Climber<'_, '_> {
    fn top(&self) -> u32 {
        match self.stacks.link(self.stack) {
            Some(link) => link.state,
            None => self.stacks.base[self.stack.0],
        }
    }

    fn push(&mut self, state: u32, states: u32) -> bool {
        let (stacks, below) = (&mut *self.stacks, self.stack);
        stacks.steps += 1;
        // Equal stacks get equal fingerprints only if each uses as much of the base as it can.
        if stacks.base.get(below.0 + 1) == Some(&state) {
            self.stack.0 += 1;
            return true;
        }
        self.stack = StackId(stacks.base.len() + stacks.links.len());
        stacks.links.push(Link {
            state,
            below,
            height: stacks.height(below) + 1,
            fingerprint: mix(stacks.fingerprint(below) ^ u64::from(state)),
        });
        stacks.height(self.stack) <= self.start + states as usize + 1
    }

    fn pop(&mut self, count: usize) {
        for _ in 0..count {
            self.stack = match self.stacks.link(self.stack) {
                Some(link) => link.below,
                None => StackId(self.stack.0 - 1),
            };
        }
    }
}
