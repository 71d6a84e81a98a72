//! Tells from the two trees of an ambiguous sentence which mistake its grammar makes.

use super::cause::Reason;
use super::reading::{Reading, fork};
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
    let ((inner, position), (outer, outer_position)) = (shift.bridge()?, reduce.bridge()?);
    let (inner, outer) = (&shift.nodes[inner], &reduce.nodes[outer]);
    let is_nested = outer.span.start < inner.span.start;
    if shift.reduced().is_some() || !is_nested {
        return None;
    }
    let (inner_rule, outer_rule) = (&grammar[inner.production?], &grammar[outer.production?]);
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

fn list_trouble(grammar: &Grammar, first: &Reading, second: &Reading) -> Option<Diagnosis> {
    let (one, other) = fork(first, second);
    let empties = [
        lists_with_empty_item(grammar, first),
        lists_with_empty_item(grammar, second),
    ];
    if empties[0].len() != empties[1].len() {
        let more = &empties[usize::from(empties[0].len() < empties[1].len())];
        return Some(Diagnosis::EmptyItems(more[0]));
    }
    let extended = (first.bridge())
        .and_then(|(node, _)| list_at(grammar, first, node))
        .filter(|_| first.reduced().is_none());
    match list_at(grammar, first, one) {
        Some(list) if items(grammar, first, one).len() != items(grammar, second, other).len() => {
            let are_lists = extended.is_some_and(|inner| inner != list);
            Some(Diagnosis::JoinedItems { list, are_lists })
        }
        _ => (extended.or_else(|| uneven_list(grammar, (first, one), (second, other))))
            .map(Diagnosis::OpenList),
    }
}

/// The list that takes more text in one reading of an alternative than in the other.
fn uneven_list(
    grammar: &Grammar,
    one: (&Reading, usize),
    other: (&Reading, usize),
) -> Option<NonterminalId> {
    let (first, second) = (one.0, other.0);
    let mut pairs = (first.nodes[one.1].children.iter()).zip(&second.nodes[other.1].children);
    let (&a, &b) = pairs.find(|(a, b)| first.nodes[**a].span != second.nodes[**b].span)?;
    list_at(grammar, first, a).filter(|&list| list_at(grammar, second, b) == Some(list))
}

/// The list of each empty item at the dot.
fn lists_with_empty_item(grammar: &Grammar, reading: &Reading) -> Vec<NonterminalId> {
    let mut lists = Vec::new();
    for (index, node) in reading.nodes.iter().enumerate() {
        let is_empty = |child: &usize| reading.nodes[*child].span == (reading.dot..reading.dot);
        if node.children.iter().any(is_empty)
            && split(grammar, reading, index).0.iter().any(is_empty)
        {
            lists.extend(list_at(grammar, reading, index));
        }
    }
    lists
}

/// The nodes of the items of the list at `node`, in no order.
pub(super) fn items(grammar: &Grammar, reading: &Reading, node: usize) -> Vec<usize> {
    let mut items = Vec::new();
    let mut rest = Some(node);
    while let Some(node) = rest {
        let (item, shorter) = split(grammar, reading, node);
        items.extend(item);
        rest = shorter;
    }
    items
}

/// A list's node as the item that it adds and the shorter list that it adds it to.
fn split(grammar: &Grammar, reading: &Reading, node: usize) -> (Option<usize>, Option<usize>) {
    let lhs = |node: usize| reading.nodes[node].production.map(|id| grammar[id].lhs);
    match reading.nodes[node].children[..] {
        [first, .., last] if lhs(first) == lhs(node) => (Some(last), Some(first)),
        [first, .., last] if lhs(last) == lhs(node) => (Some(first), Some(last)),
        [only] => (Some(only), None),
        [] => (None, None),
        _ => (Some(node), None),
    }
}

fn list_at(grammar: &Grammar, reading: &Reading, node: usize) -> Option<NonterminalId> {
    let id = grammar[reading.nodes[node].production?].lhs;
    is_list(grammar, id).then_some(id)
}

/// Whether `id` is a list, be it written as `X+` or as `L = X | L S X` and the like.
fn is_list(grammar: &Grammar, id: NonterminalId) -> bool {
    if grammar[id].kind == NonterminalKind::List {
        return true;
    }
    let own = Symbol::Nonterminal(id);
    let bodies = (grammar.productions.iter())
        .filter(|production| production.lhs == id)
        .map(|production| &production.rhs[..]);
    let (steps, bases): (Vec<_>, Vec<_>) = bodies.partition(|rhs| rhs.contains(&own));
    let adds_an_item = |step: &&[Symbol]| match step {
        [first, rest @ ..] if *first == own && !rest.is_empty() && !rest.contains(&own) => {
            (bases.iter()).any(|base| rest.ends_with(base))
        }
        [rest @ .., last] if *last == own && !rest.is_empty() && !rest.contains(&own) => {
            (bases.iter()).any(|base| rest.starts_with(base))
        }
        _ => false,
    };
    !steps.is_empty() && steps.iter().all(adds_an_item)
}
