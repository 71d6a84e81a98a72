//! Builds the table of a changed grammar and compares its conflicts with the original's.

use super::edit::apply;
use crate::explain::cause::Edit;
use crate::explain::clash::{Clash, Rivalry, clashes};
use crate::sorted::{count_in, set_of};
use crate::{Grammar, ProductionId, Table, build};

/// A grammar with some edits made, and its table.
pub(super) struct Trial {
    pub edits: Vec<Edit>,
    pub grammar: Grammar,
    pub table: Table,
    pub rivalries: Vec<Rivalry>,
}

impl Trial {
    /// `None` if the edits cannot be made or the table grows past `max_states`.
    pub fn new(original: (&Grammar, &Table), edits: Vec<Edit>, max_states: usize) -> Option<Self> {
        let grammar = apply(original.0, &edits)?;
        let algorithm = match edits[..] {
            [Edit::Algorithm(algorithm)] => algorithm,
            _ => original.1.algorithm(),
        };
        let table = build(&grammar, algorithm, max_states).ok()?;
        let rivalries = rivalries(&clashes(&grammar, &table));
        Some(Self {
            edits,
            grammar,
            table,
            rivalries,
        })
    }

    pub fn removes(&self, clash: &Clash) -> bool {
        count_in(&clash.rivalries, &self.rivalries) == 0
    }

    /// Whether all its conflicts are among `known`.
    pub fn adds_nothing_to(&self, known: &[Rivalry]) -> bool {
        count_in(&self.rivalries, known) == self.rivalries.len()
    }

    /// Whether any part of `clash` is gone.
    pub fn touches(&self, clash: &Clash) -> bool {
        count_in(&clash.rivalries, &self.rivalries) < clash.rivalries.len()
    }

    /// Whether each contest that precedence settled in `before` still has the same winner. The
    /// edits must not have renumbered the productions.
    pub fn keeps_rulings(&self, before: &Table) -> bool {
        let rulings = |table: &Table| -> Vec<_> {
            let rulings: Vec<_> = table
                .resolutions()
                .iter()
                .map(|it| ((it.ruling.production, it.terminal), it.ruling.winner as u8))
                .collect();
            set_of(&rulings)
        };
        let (old, new) = (rulings(before), rulings(&self.table));
        new.iter().all(|ruling| {
            old.binary_search(ruling).is_ok()
                || old.binary_search_by_key(&ruling.0, |it| it.0).is_err()
        })
    }

    /// Whether the parser can still finish the alternative of `production`.
    pub fn still_uses(&self, production: ProductionId) -> bool {
        let origin = self.grammar[production].origin;
        self.table.states().any(|state| {
            self.table.reductions(state).any(|(id, tokens)| {
                self.grammar[id].origin == origin && tokens.iter().next().is_some()
            })
        })
    }
}

/// Everything that competes in `clashes`.
pub(super) fn rivalries(clashes: &[Clash]) -> Vec<Rivalry> {
    let all = clashes.iter().flat_map(|clash| &clash.rivalries);
    set_of(&all.copied().collect::<Vec<_>>())
}
