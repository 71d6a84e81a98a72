//! Keeps each clash in exactly one cause.

use super::cause::Cause;
use super::clash::Clash;
use super::diagnosis::Example;
use super::fix::Remedy;
use super::notation::Notation;
use super::report;
use crate::Table;

/// The causes so far, and the clashes that are in none yet. Clashes go by their positions.
pub(super) struct Ledger<'a> {
    pub notation: Notation<'a>,
    table: &'a Table,
    pub clashes: &'a [Clash<'a>],
    pub is_open: Vec<bool>,
    pub causes: Vec<Cause>,
}

impl<'a> Ledger<'a> {
    pub fn new(notation: Notation<'a>, table: &'a Table, clashes: &'a [Clash<'a>]) -> Self {
        Self {
            notation,
            table,
            clashes,
            is_open: vec![true; clashes.len()],
            causes: Vec::new(),
        }
    }

    /// All causes. The clashes that are still open are only counted.
    pub fn finish(mut self) -> Vec<Cause> {
        for first in 0..self.clashes.len() {
            if self.is_open[first] {
                let group = self.close(&self.siblings(first));
                let cause = report::unexplained(self.notation, self.table, &group);
                self.causes.push(cause);
            }
        }
        self.causes
    }

    /// The open clashes from `first` on that differ from it only in their token.
    pub fn siblings(&self, first: usize) -> Vec<usize> {
        (first..self.clashes.len())
            .take_while(|&it| self.clashes[it].is_sibling(&self.clashes[first]))
            .filter(|&it| self.is_open[it])
            .collect()
    }

    fn close(&mut self, group: &[usize]) -> Vec<&'a Clash<'a>> {
        group.iter().for_each(|&it| self.is_open[it] = false);
        group.iter().map(|&it| &self.clashes[it]).collect()
    }

    /// Records one cause: `group`, and all other open clashes of its kind that `remedy` removes.
    pub fn record(&mut self, group: &[usize], example: Option<&Example>, remedy: Option<&Remedy>) {
        let kind = self.clashes[group[0]].kind;
        let mut all = remedy.map_or(group, |remedy| &remedy.removed).to_vec();
        all.retain(|&it| self.is_open[it] && self.clashes[it].kind == kind);
        let clashes = self.close(&all);
        let fix = remedy.map(|remedy| remedy.fix.clone());
        let cause = report::explained(self.notation, self.table, &clashes, example, fix);
        self.causes.push(cause);
    }
}
