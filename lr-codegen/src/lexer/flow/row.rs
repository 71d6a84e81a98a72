//! A state of the automaton in; where each byte leads from it out.

use lr_automaton::sorted;

use super::ByteSet;
use crate::lexer::Lexer;
use crate::lexer::dfa::State;

/// Where input is bytes, so many runs of targets beyond ASCII are the UTF-8 of a class. Following
/// them would take hundreds of edges.
const MAX_HIGH_RUNS: usize = 4;

/// The target of each byte, or `None` if only the tables can tell.
pub(super) struct Row(pub [Option<State>; 256]);

impl Row {
    pub fn new(lexer: &Lexer, state: State) -> Self {
        let Lexer { alphabet, dfa, .. } = lexer;
        let mut targets = vec![State::DEAD; alphabet.class_count()];
        let targets = &mut targets[..];
        for &(class, target) in &dfa.edges[state.index()] {
            targets[class as usize] = target;
        }
        let mut row = [None; 256];
        let mut byte = 0;
        while let Some(&class) = alphabet.narrow.get(byte) {
            row[byte] = Some(targets[class as usize]);
            byte += 1;
        }
        if let [first, rest @ ..] = &alphabet.beyond_narrow[..] {
            let target = targets[*first as usize];
            if rest.iter().all(|&class| targets[class as usize] == target) {
                row[128..].fill(Some(target));
            }
        } else if row[128..].chunk_by(|a, b| a == b).count() > MAX_HIGH_RUNS {
            row[128..].fill(None);
        }
        Self(row)
    }

    /// The live targets with their bytes, those with the most bytes first.
    pub fn branches(&self) -> Vec<(State, ByteSet)> {
        let mut branches = Vec::<(State, ByteSet)>::new();
        for byte in 0..256 {
            let Some(state @ State(1..)) = self.0[byte] else {
                continue;
            };
            let known = branches.iter().rposition(|branch| branch.0 == state);
            let index = known.unwrap_or_else(|| {
                branches.push((state, ByteSet::default()));
                branches.len() - 1
            });
            branches[index].1.push(byte as u8);
        }
        branches = sorted::by_key(branches, &|(_, bytes)| 256 - bytes.len());
        branches
    }

    /// Leaves `bytes` to the tables.
    pub fn defer(&mut self, bytes: &ByteSet) {
        for &(low, high) in bytes.ranges() {
            self.0[low as usize..=high as usize].fill(None);
        }
    }

    /// The bytes that are left to the tables.
    pub fn deferred(&self) -> ByteSet {
        let mut bytes = ByteSet::default();
        for byte in 0..256 {
            if self.0[byte].is_none() {
                bytes.push(byte as u8);
            }
        }
        bytes
    }
}
