//! How every command and format spells actions, counts and algorithms.

use lr_automaton::{Action, Algorithm, ConflictCounts};

/// `s5`, `r2` or `acc`.
pub(crate) fn code(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(production) => format!("r{}", production.index()),
        Action::Accept => "acc".to_owned(),
    }
}

/// `s7/r1`.
pub(crate) fn codes(actions: &[Action]) -> String {
    actions
        .iter()
        .copied()
        .map(code)
        .collect::<Vec<_>>()
        .join("/")
}

/// `1 state` or `2 states`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `no conflicts` or `1 shift/reduce and 2 reduce/reduce conflicts`.
pub(crate) fn counted_conflicts(counts: ConflictCounts) -> String {
    match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".to_owned(),
        (shifts, 0) => counted(shifts, "shift/reduce conflict"),
        (0, reductions) => counted(reductions, "reduce/reduce conflict"),
        (shifts, reductions) => {
            format!("{shifts} shift/reduce and {reductions} reduce/reduce conflicts")
        }
    }
}

/// The algorithm as the literature names it.
pub(crate) fn title(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Lr0 => "LR(0)",
        Algorithm::Slr => "SLR(1)",
        Algorithm::Lalr => "LALR(1)",
        Algorithm::Ielr => "IELR(1)",
        Algorithm::Lr1 => "LR(1)",
    }
}
