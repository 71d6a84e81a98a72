//! The tokens that may still come next in a search.

use crate::collections::bits;
use crate::{Grammar, TerminalId};

/// A set of terminals that is never empty.
#[derive(Clone)]
pub(super) struct Tokens(Box<[u64]>);

impl Tokens {
    pub fn one(grammar: &Grammar, token: TerminalId) -> Self {
        let mut set = bits::empty(grammar.terminals.len());
        bits::insert(&mut set, token.index());
        Self(set)
    }

    pub fn all(grammar: &Grammar) -> Self {
        let mut set = bits::empty(grammar.terminals.len());
        set.fill(!0);
        Self(set)
    }

    pub fn contains(&self, token: TerminalId) -> bool {
        bits::contains(&self.0, token.index())
    }

    /// Those that are also in `other`, unless there are none.
    pub fn shared(&self, other: &[u64]) -> Option<Self> {
        let mut set = self.0.clone();
        let (mut word, mut any) = (0, 0);
        while word < set.len() {
            set[word] &= other[word];
            any |= set[word];
            word += 1;
        }
        (any != 0).then_some(Self(set))
    }

    pub fn fingerprint(&self) -> u64 {
        bits::hash(&self.0)
    }
}
