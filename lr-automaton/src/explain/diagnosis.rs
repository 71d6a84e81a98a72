//! Tells from the two trees of an ambiguous sentence which mistake its grammar makes.

use super::cause::Reason;
use super::lists::list_trouble;
use super::reading::Reading;
use crate::{Grammar, NonterminalId, NonterminalKind, Symbol};

/// A [`Reason`], with what a message needs to spell it out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Diagnosis {
    /// An operand stands between two operators.
    Operators,
    /// A construct can go on with a token, and so can one of its kind around it.
    Dangling,
    /// The list has items that match no text.
    EmptyItems(NonterminalId),
    /// The list has one item in one reading where it has two in the other.
    JoinedItems {
        list: NonterminalId,
        are_lists: bool,
    },
    /// The list can take an item or leave it to what follows.
    OpenList(NonterminalId),
    SameText,
    Lookahead,
    WeakAlgorithm,
}

impl Diagnosis {
    pub fn reason(self) -> Reason {
        match self {
            Self::Operators => Reason::Precedence,
            Self::Dangling => Reason::DanglingElse,
            Self::EmptyItems(_) | Self::JoinedItems { .. } | Self::OpenList(_) => Reason::List,
            Self::SameText => Reason::SameText,
            Self::Lookahead => Reason::Lookahead,
            Self::WeakAlgorithm => Reason::WeakAlgorithm,
        }
    }

    pub fn is_ambiguity(self) -> bool {
        !matches!(self, Self::Lookahead | Self::WeakAlgorithm)
    }
}

/// Sentences that run into a conflict, each parsed with another of its actions.
#[derive(Clone)]
pub(super) struct Example {
    /// One or two. A shift comes first.
    pub readings: Vec<Reading>,
    pub diagnosis: Diagnosis,
}

impl Example {
    /// From two readings of one sentence.
    pub fn ambiguous(grammar: &Grammar, readings: Vec<Reading>) -> Self {
        let (first, second) = (&readings[0], &readings[1]);
        let diagnosis = nesting(grammar, first, second)
            .or_else(|| list_trouble(grammar, first, second))
            .unwrap_or(Diagnosis::SameText);
        Self {
            readings,
            diagnosis,
        }
    }

    /// Whether the example sets an operator against itself.
    pub fn is_one_operator(&self, grammar: &Grammar) -> bool {
        let shift = &self.readings[0];
        let inner = shift.nodes[self.inner_constructs(grammar)[0]].production;
        self.diagnosis == Diagnosis::Operators && inner == self.readings[1].reduced()
    }

    /// For operators and dangling tokens: in each reading, the node of the inner construct, which
    /// goes on in the first and ends at the dot in the second.
    pub fn inner_constructs(&self, grammar: &Grammar) -> [usize; 2] {
        let (shift, reduce) = (&self.readings[0], &self.readings[1]);
        if let (Diagnosis::Operators, Some(inner), Some(outer)) =
            (self.diagnosis, shift.bridge(), reduce.bridge())
        {
            return [inner.0, reduce.nodes[outer.0].children[0]];
        }
        let is_construct = |&node: &usize| {
            let span = &reduce.nodes[node].span;
            reduce.is_written(grammar, node) && span.len() > 1 && span.end == reduce.dot
        };
        let ended = reduce.ancestors(reduce.subject).find(is_construct);
        let ended = ended.unwrap_or(reduce.subject);
        let start = reduce.nodes[ended]
            .span
            .start
            .min(shift.dot.saturating_sub(1));
        let covers = |&node: &usize| shift.nodes[node].span.start <= start;
        let continued = shift.ancestors(shift.subject).find(covers);
        [continued.unwrap_or(shift.root()), ended]
    }
}

/// The kinds in which both readings go on with the same production, at different depths.
fn nesting(grammar: &Grammar, shift: &Reading, reduce: &Reading) -> Option<Diagnosis> {
    let (inner, position) = shift.bridge()?;
    let (outer, outer_position) = reduce.bridge()?;
    let (inner, outer) = (&shift.nodes[inner], &reduce.nodes[outer]);
    let is_nested = outer.span.start < inner.span.start;
    if shift.reduced().is_some() || !is_nested {
        return None;
    }
    let inner_rule = &grammar[inner.production?];
    let outer_rule = &grammar[outer.production?];
    if position != outer_position || inner_rule.rhs[position..] != outer_rule.rhs[position..] {
        // Rules that repeat their operators for another context still have the same operator.
        let same_operator = (position, outer_position) == (1, 1)
            && matches!(inner_rule.rhs[1], Symbol::Terminal(_))
            && inner_rule.rhs[1] == outer_rule.rhs[1]
            && inner_rule.rhs.len() == outer_rule.rhs.len();
        if !same_operator {
            return None;
        }
    }
    // The outer operator's left operand ends with all of the inner one's.
    let mut operand = &reduce.nodes[outer.children[0]];
    while let [only] = operand.children[..] {
        operand = &reduce.nodes[only];
    }
    let shared = operand
        .children
        .last()
        .map(|&last| &reduce.nodes[last].span);
    let is_operand = position == 1
        && matches!(inner_rule.rhs[0], Symbol::Nonterminal(_))
        && shared == Some(&shift.nodes[inner.children[0]].span)
        && grammar[inner_rule.lhs].kind != NonterminalKind::List;
    if is_operand {
        return Some(Diagnosis::Operators);
    }
    (inner_rule.origin == outer_rule.origin).then_some(Diagnosis::Dangling)
}
