//! Recognises lists in a grammar and in a parse tree, and the ways in which they are ambiguous.

use std::ops::Range;

use super::diagnosis::Diagnosis;
use super::reading::{Reading, fork};
use crate::{Grammar, NonterminalId, NonterminalKind, Symbol};

/// What is wrong with a list, if that is how two readings of one sentence differ.
pub(super) fn list_trouble(
    grammar: &Grammar,
    first: &Reading,
    second: &Reading,
) -> Option<Diagnosis> {
    let (one, other) = fork(first, second);
    let empties = [
        lists_with_empty_item(grammar, first),
        lists_with_empty_item(grammar, second),
    ];
    if empties[0].len() != empties[1].len() {
        let more = &empties[usize::from(empties[0].len() < empties[1].len())];
        return Some(Diagnosis::EmptyItems(more[0]));
    }
    let extended = first
        .bridge()
        .and_then(|(node, _)| list_at(grammar, first, node))
        .filter(|_| first.reduced().is_none());
    match list_at(grammar, first, one) {
        Some(list) if items(grammar, first, one).len() != items(grammar, second, other).len() => {
            let are_lists = extended.is_some_and(|inner| inner != list);
            Some(Diagnosis::JoinedItems { list, are_lists })
        }
        _ => extended
            .or_else(|| uneven_list(grammar, (first, one), (second, other)))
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
    let mut pairs = first.nodes[one.1]
        .children
        .iter()
        .zip(&second.nodes[other.1].children);
    let (&a, &b) = pairs.find(|(a, b)| first.nodes[**a].span != second.nodes[**b].span)?;
    list_at(grammar, first, a).filter(|&list| list_at(grammar, second, b) == Some(list))
}

/// The list of each empty item at the dot.
fn lists_with_empty_item(grammar: &Grammar, reading: &Reading) -> Vec<NonterminalId> {
    let dot = reading.dot;
    let is_at_dot = |&node: &usize| {
        let span = &reading.nodes[node].span;
        span.start == dot || span.end == dot
    };
    (0..reading.nodes.len())
        .filter(is_at_dot)
        .filter_map(|node| {
            list_at(grammar, reading, node)
                .filter(|_| split(grammar, reading, node).0 == Some(dot..dot))
        })
        .collect()
}

/// The tokens of each item of the list at `node`, in no order.
pub(super) fn items(grammar: &Grammar, reading: &Reading, node: usize) -> Vec<Range<usize>> {
    let mut items = Vec::new();
    let mut rest = Some(node);
    while let Some(node) = rest {
        let (item, shorter) = split(grammar, reading, node);
        items.extend(item);
        rest = shorter;
    }
    items
}

/// A list's node as the tokens of the item that it adds, and the shorter list that it adds it to.
fn split(
    grammar: &Grammar,
    reading: &Reading,
    node: usize,
) -> (Option<Range<usize>>, Option<usize>) {
    let whole = &reading.nodes[node];
    let Some(production) = whole.production.map(|id| &grammar[id]) else {
        return (None, None);
    };
    let own = Symbol::Nonterminal(production.lhs);
    // `L = ε | L X` has no item in its empty alternative, but `X?+` has.
    let may_be_empty = grammar[production.lhs].kind == NonterminalKind::List;
    // An item is as long as a first item can be. The other symbols are a separator.
    let length = |rest: &[Symbol], is_item: &dyn Fn(&[Symbol]) -> bool| {
        let firsts = bodies(grammar, production.lhs)
            .filter(|rhs| (may_be_empty || !rhs.is_empty()) && is_item(rhs));
        firsts.map(<[Symbol]>::len).max().unwrap_or(rest.len())
    };
    let span = |child: usize| &reading.nodes[whole.children[child]].span;
    match &production.rhs[..] {
        [first, rest @ ..] if *first == own => {
            let start = span(rest.len() - length(rest, &|rhs| rest.ends_with(rhs))).end;
            (Some(start..whole.span.end), Some(whole.children[0]))
        }
        [rest @ .., last] if *last == own => {
            let end = span(length(rest, &|rhs| rest.starts_with(rhs))).start;
            (
                Some(whole.span.start..end),
                Some(whole.children[rest.len()]),
            )
        }
        [] if !may_be_empty => (None, None),
        _ => (Some(whole.span.clone()), None),
    }
}

fn bodies(grammar: &Grammar, id: NonterminalId) -> impl Iterator<Item = &[Symbol]> {
    let productions = grammar.productions.iter().filter(move |it| it.lhs == id);
    productions.map(|production| &production.rhs[..])
}

fn list_at(grammar: &Grammar, reading: &Reading, node: usize) -> Option<NonterminalId> {
    let id = grammar[reading.nodes[node].production?].lhs;
    is_list(grammar, id).then_some(id)
}

/// Whether `id` is a list, be it written as `X+` or as `L = X | L S X` and the like.
pub(super) fn is_list(grammar: &Grammar, id: NonterminalId) -> bool {
    if grammar[id].kind == NonterminalKind::List {
        return true;
    }
    let own = Symbol::Nonterminal(id);
    let (steps, bases): (Vec<_>, Vec<_>) = bodies(grammar, id).partition(|rhs| rhs.contains(&own));
    let adds_an_item = |step: &&[Symbol]| match step {
        [first, rest @ ..] if *first == own && !rest.is_empty() && !rest.contains(&own) => {
            bases.iter().any(|base| rest.ends_with(base))
        }
        [rest @ .., last] if *last == own && !rest.is_empty() && !rest.contains(&own) => {
            bases.iter().any(|base| rest.starts_with(base))
        }
        _ => false,
    };
    !steps.is_empty() && steps.iter().all(adds_an_item)
}
