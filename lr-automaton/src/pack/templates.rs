//! Stores a long row as its differences from a similar one, its *template*.
//!
//! Most cells of a large ACTION table are in rows that shift any token that starts an expression or
//! a name, and those rows differ from each other in a few cells only.

use super::comb::Comb;
use super::rows::Entry;
use crate::collections::{NONE, filled};

/// Shorter rows are stored whole.
const MIN_ENTRIES: usize = 8;
/// How many templates are kept at hand. The one that was used longest ago makes room.
const MAX_TEMPLATES: usize = 64;
/// How many of a row's cells are compared to choose its template.
const SAMPLES: usize = 16;
/// A template is used only if it leaves at most one cell in so many.
const MIN_SAVING: usize = 4;

struct Template {
    /// Its row in the comb.
    row: usize,
    entries: Box<[Entry]>,
    /// The code in each column, or `NONE`.
    codes: Box<[u32]>,
}

pub(super) struct Templates {
    /// The one that was used last is last.
    recent: Vec<Template>,
    columns: usize,
    /// For each column, the last comparison whose row had an entry there.
    seen_in: Box<[usize]>,
    comparisons: usize,
}

impl Templates {
    pub fn new(columns: usize) -> Self {
        Self {
            recent: Vec::new(),
            columns,
            seen_in: filled(0, columns),
            comparisons: 0,
        }
    }

    /// Adds a row to `comb`. Returns the row of the comb to look in first, and the one to look in
    /// next.
    pub fn add(&mut self, entries: &[Entry], default: u32, comb: &mut Comb) -> (usize, usize) {
        if entries.len() < MIN_ENTRIES {
            let row = comb.add(entries);
            return (row, row);
        }
        if let Some(nearest) = self.nearest(entries) {
            let differences = self.differences(nearest, entries, default);
            if differences.len() * MIN_SAVING <= entries.len() {
                let template = self.recent.remove(nearest);
                let rows = (comb.add(&differences), template.row);
                self.recent.push(template);
                return rows;
            }
        }
        let row = comb.add(entries);
        let mut codes = filled(NONE, self.columns);
        for entry in entries {
            codes[entry.column as usize] = entry.code;
        }
        if self.recent.len() == MAX_TEMPLATES {
            self.recent.remove(0);
        }
        self.recent.push(Template {
            row,
            entries: entries.into(),
            codes,
        });
        (row, row)
    }

    /// The template that a sample of the row suggests will leave the fewest differences.
    fn nearest(&self, entries: &[Entry]) -> Option<usize> {
        let (count, stride) = (entries.len(), entries.len().div_ceil(SAMPLES));
        let (mut nearest, mut fewest) = (None, count);
        for (index, template) in self.recent.iter().enumerate().rev() {
            let surplus = template.entries.len().saturating_sub(count);
            let (mut estimate, mut at) = (surplus, 0);
            while at < count && estimate < fewest {
                if template.codes[entries[at].column as usize] != entries[at].code {
                    estimate += stride;
                }
                at += stride;
            }
            estimate = estimate.max(count.saturating_sub(template.entries.len()));
            if estimate < fewest {
                (nearest, fewest) = (Some(index), estimate);
            }
        }
        nearest
    }

    /// The cells that must lie over a template to give the row.
    fn differences(&mut self, template: usize, entries: &[Entry], default: u32) -> Vec<Entry> {
        let template = &self.recent[template];
        self.comparisons += 1;
        let mut differences = Vec::new();
        let (mut at, count) = (0, entries.len());
        while at < count {
            let entry = entries[at];
            self.seen_in[entry.column as usize] = self.comparisons;
            if template.codes[entry.column as usize] != entry.code {
                differences.push(entry);
            }
            at += 1;
        }
        let (mut at, count) = (0, template.entries.len());
        while at < count {
            let Entry { column, code } = template.entries[at];
            if self.seen_in[column as usize] != self.comparisons && code != default {
                differences.push(Entry {
                    column,
                    code: default,
                });
            }
            at += 1;
        }
        differences
    }
}
