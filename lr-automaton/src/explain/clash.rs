//! Gathers the cells in conflict by what the user wrote, so that the conflicts of two tables can
//! be compared although their states differ.

use std::collections::{BTreeMap, BTreeSet};

use super::cause::ConflictKind;
use crate::{
    Action, AlternativeId, Conflict, Grammar, NonterminalId, NonterminalKind, ProductionId, Symbol,
    Table, TerminalId,
};

/// What a production stands for in the source.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Owner {
    pub alternative: AlternativeId,
    /// A list belongs to no one alternative, though it names the first that uses it.
    pub list: Option<NonterminalId>,
}

impl Owner {
    pub fn of(grammar: &Grammar, id: ProductionId) -> Self {
        let production = &grammar[id];
        let is_list = grammar[production.lhs].kind == NonterminalKind::List;
        Self {
            alternative: production.origin,
            list: is_list.then_some(production.lhs),
        }
    }
}

/// A token on which a reduction competes with a shift (`None`) or with another reduction.
pub(super) type Rivalry = (TerminalId, Owner, Option<Owner>);

/// The cells that have one token and reduce the same alternatives, with or without a shift.
pub(super) struct Clash<'t> {
    pub token: TerminalId,
    pub kind: ConflictKind,
    /// Ascending, and never empty.
    pub owners: Vec<Owner>,
    pub cells: Vec<&'t Conflict>,
    pub rivalries: BTreeSet<Rivalry>,
}

impl Clash<'_> {
    /// Whether the two differ at most in their token.
    pub fn is_sibling(&self, other: &Self) -> bool {
        self.kind == other.kind && self.owners == other.owners
    }

    /// The productions that its cells reduce.
    pub fn reduced(&self) -> BTreeSet<ProductionId> {
        self.cells.iter().flat_map(|cell| reduced(cell)).collect()
    }
}

/// All clashes, in source order. Siblings stand together.
pub(super) fn clashes<'t>(grammar: &Grammar, table: &'t Table) -> Vec<Clash<'t>> {
    let mut clashes = BTreeMap::new();
    for cell in table.conflicts() {
        let mut owners: Vec<Owner> = reduced(cell).map(|id| Owner::of(grammar, id)).collect();
        owners.sort();
        let shifts = owners.len() < cell.actions.len();
        let mut rivalries = Vec::new();
        for (index, &owner) in owners.iter().enumerate() {
            if shifts {
                rivalries.push((cell.terminal, owner, None));
            }
            if index > 0 {
                rivalries.push((cell.terminal, owners[0], Some(owner)));
            }
        }
        owners.dedup();
        let key = (owners.clone(), !shifts, cell.terminal);
        let clash = clashes.entry(key).or_insert_with(|| Clash {
            token: cell.terminal,
            kind: if shifts {
                ConflictKind::ShiftReduce
            } else {
                ConflictKind::ReduceReduce
            },
            owners,
            cells: Vec::new(),
            rivalries: BTreeSet::new(),
        });
        clash.cells.push(cell);
        clash.rivalries.extend(rivalries);
    }
    clashes.into_values().collect()
}

/// The productions that `cell` reduces.
pub(super) fn reduced(cell: &Conflict) -> impl Iterator<Item = ProductionId> {
    cell.actions.iter().filter_map(|action| match action {
        Action::Reduce(id) => Some(*id),
        _ => None,
    })
}

/// The productions in which `cell` shifts its token.
pub(super) fn shifted(table: &Table, cell: &Conflict) -> Vec<ProductionId> {
    match cell.actions[0] {
        Action::Shift(target) => (table.kernel(target).iter())
            .map(|item| item.production)
            .collect(),
        _ => Vec::new(),
    }
}

/// Whether `cell` sets `A → α A •` against `A → A • t β`. Then `α A t β` has two parses whatever
/// else the grammar holds, which spares a search for each pair of operators.
pub(super) fn is_between_operators(grammar: &Grammar, table: &Table, cell: &Conflict) -> bool {
    let [Action::Shift(target), Action::Reduce(id)] = cell.actions[..] else {
        return false;
    };
    let production = &grammar[id];
    let operand = Symbol::Nonterminal(production.lhs);
    production.rhs.len() > 1
        && production.rhs.last() == Some(&operand)
        && table.kernel(target).iter().any(|item| {
            let rival = &grammar[item.production];
            item.dot == 2 && rival.lhs == production.lhs && rival.rhs[0] == operand
        })
}
