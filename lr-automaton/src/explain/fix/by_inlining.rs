//! Fixes by `#[inline]`. An inlined rule is never reduced, so the parser reads on before it
//! decides.

use super::trial::Trial;
use super::{Case, Fixer, Remedy, edit};
use crate::explain::cause::{Dialect, Edit};
use crate::explain::clash::{Rivalry, clashes};
use crate::explain::diagnosis::Diagnosis;
use crate::sorted::set_of;
use crate::{Grammar, ProductionId};

/// How many rules one fix may inline.
const MAX_INLINED: usize = 4;

impl<'a> Fixer<'a> {
    /// `#[inline]` on a rule that the case reduces, and then on those whose reductions conflict
    /// in its place.
    pub fn by_inlining(&mut self, case: &mut Case<'_, 'a>) -> Option<Remedy> {
        let grammar = self.notation.grammar;
        let productions = case.group.iter().flat_map(|&it| self.clashes[it].reduced());
        let mut starts = self.inlinable(grammar, productions, &[]);
        starts.truncate(MAX_INLINED);
        // Each entry is a set of rules to try. Smaller sets come first.
        let mut queue: Vec<Vec<Edit>> = starts.into_iter().map(|edit| vec![edit]).collect();
        let mut next = 0;
        while let Some(edits) = queue.get(next).cloned() {
            next += 1;
            let Some(trial) = self.run(edits.clone()) else {
                continue;
            };
            if self.cures(&trial, case) {
                let purpose = match case.example.diagnosis {
                    Diagnosis::Lookahead => "to let the parser read on before it decides",
                    _ => "to let the precedence of the tokens decide",
                };
                return Some(self.remedy(purpose.to_owned(), trial));
            }
            // Inlining keeps every parse, so only precedence could end an ambiguity.
            if edits.len() < MAX_INLINED && !case.example.diagnosis.is_ambiguity() {
                let more = self.inlinable(&trial.grammar, self.unsettled(&trial, case), &edits);
                let longer = more
                    .first()
                    .map(|edit| [&edits[..], std::slice::from_ref(edit)].concat());
                let is_queued = |set: &Vec<Edit>| {
                    queue
                        .iter()
                        .any(|it| set.iter().all(|edit| it.contains(edit)))
                };
                queue.extend(longer.filter(|set| !is_queued(set)));
            }
        }
        None
    }

    /// The productions that `trial` reduces in conflicts that are new or are the case's own.
    fn unsettled(&self, trial: &Trial, case: &Case) -> Vec<ProductionId> {
        let is_own = |it: &Rivalry| {
            case.group
                .iter()
                .any(|&at| self.clashes[at].rivalries.contains(it))
        };
        let mut productions = Vec::new();
        for clash in clashes(&trial.grammar, &trial.table) {
            if clash
                .rivalries
                .iter()
                .any(|it| is_own(it) || self.rivalries.binary_search(it).is_err())
            {
                productions.extend(clash.cells.iter().flat_map(|cell| cell.reductions()));
            }
        }
        productions
    }

    /// The edits that inline the rules of `productions`, and that can be made after `made`.
    fn inlinable(
        &self,
        grammar: &Grammar,
        productions: impl IntoIterator<Item = ProductionId>,
        made: &[Edit],
    ) -> Vec<Edit> {
        let rules: Vec<_> = productions.into_iter().map(|id| grammar[id].lhs).collect();
        let names = set_of(&rules)
            .into_iter()
            .filter_map(|id| edit::rule_name(grammar, id));
        let mut edits: Vec<Edit> = names.map(|name| Edit::Inline(name.to_owned())).collect();
        edits.dedup();
        edits.retain(|edit| {
            self.notation.dialect == Dialect::Rust
                && !made.contains(edit)
                && edit::apply(grammar, std::slice::from_ref(edit)).is_some()
        });
        edits
    }
}
