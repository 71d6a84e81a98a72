//! The textbook LR driver, over any table.

use lr_automaton::{Action, Grammar, NonterminalId, ProductionId, StateId, TerminalId};

/// More reductions than this without a shift are taken for a loop, which settling a conflict the
/// wrong way can make.
const MAX_REDUCTIONS_IN_A_ROW: usize = 2_000;

/// What a parser did with one input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Run {
    /// The reductions, each with the number of terminals that had been shifted before it.
    pub reductions: Vec<(usize, ProductionId)>,
    /// How it ended.
    pub outcome: Outcome,
}

/// How a [`Run`] ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// It accepted.
    Accepted,
    /// It found no action for the terminal at this position.
    Rejected(usize),
    /// It kept reducing before the terminal at this position.
    Looped(usize),
}

/// Parses `input` from the state numbered `entry`.
///
/// # Panics
///
/// If a goto is missing.
pub fn run(
    grammar: &Grammar,
    entry: usize,
    input: &[TerminalId],
    action: &dyn Fn(StateId, TerminalId) -> Option<Action>,
    goto: &dyn Fn(StateId, NonterminalId) -> Option<StateId>,
) -> Run {
    let mut stack = vec![StateId::new(entry)];
    let mut reductions = Vec::new();
    let mut position = 0;
    let mut in_a_row = 0;
    let outcome = loop {
        let terminal = input.get(position).copied().unwrap_or(TerminalId::END);
        match action(stack[stack.len() - 1], terminal) {
            None => break Outcome::Rejected(position),
            Some(Action::Accept) => break Outcome::Accepted,
            Some(Action::Shift(target)) => {
                stack.push(target);
                position += 1;
                in_a_row = 0;
            }
            Some(Action::Reduce(_)) if in_a_row == MAX_REDUCTIONS_IN_A_ROW => {
                break Outcome::Looped(position);
            }
            Some(Action::Reduce(id)) => {
                stack.truncate(stack.len() - grammar[id].rhs.len());
                let target = goto(stack[stack.len() - 1], grammar[id].lhs);
                stack.push(target.expect("a goto after each reduction"));
                reductions.push((position, id));
                in_a_row += 1;
            }
        }
    };
    Run {
        reductions,
        outcome,
    }
}
