//! Decides which rules generate a type: those without one, unless they only pass values on.

use proc_macro2::TokenTree;

use super::resolve::Rules;
use super::terms::RuleId;
use crate::names::unraw;
use crate::syntax::{self, Alternative, Ending, Source, SymbolKind};
use crate::tokens::is_punct;

/// By `NodeId`: the rule that generates it.
pub fn generating_rules(source: &Source, rules: &Rules<'_>) -> Vec<RuleId> {
    let is_extended = extended_rules(source, rules);
    let passes = |alternative: &Alternative| matches!(alternative.ending, Ending::Pass);
    let mut generating = Vec::new();
    for (index, rule) in rules.list.iter().enumerate() {
        let rule = rule.source;
        let has_variants =
            is_extended[index] || rule.is_broken || !rule.alternatives.iter().all(passes);
        if rule.ty.is_none() && rule.parameters.is_empty() && has_variants {
            generating.push(RuleId(index));
        }
    }
    generating
}

/// For each rule, whether one that has it for its type would add a variant to it.
fn extended_rules(source: &Source, rules: &Rules<'_>) -> Vec<bool> {
    let mut is_extended = vec![false; rules.list.len()];
    for rule in &source.rules {
        let Some(name) = type_name(rule) else {
            continue;
        };
        let Some(id) = rules.by_name.get(name.as_str()).and_then(|it| it.id) else {
            continue;
        };
        let mut alternatives = rule.alternatives.iter();
        is_extended[id.0] |= alternatives.any(|it| adds_variant(it, &name, rules));
    }
    is_extended
}

/// Whether an alternative of a rule of the type `name` makes a node, rather than pass one on.
fn adds_variant(alternative: &Alternative, name: &str, rules: &Rules<'_>) -> bool {
    let has_that_type = |other: &str| {
        let written = rules.by_name.get(other).and_then(|it| type_name(it.source));
        other == name || written.as_deref() == Some(name)
    };
    match (&alternative.ending, &alternative.parts[..]) {
        (Ending::None, [only]) => {
            !matches!(&only.symbol.kind, SymbolKind::Name(other, _) if has_that_type(&other.text))
        }
        (ending, _) => matches!(ending, Ending::None | Ending::Variant(_)),
    }
}

/// The name that a rule's written type consists of, apart from any arguments.
fn type_name(rule: &syntax::Rule) -> Option<String> {
    match &rule.ty.as_ref()?.tokens[..] {
        [TokenTree::Ident(name), rest @ ..] if rest.is_empty() || is_punct(rest.first(), '<') => {
            Some(unraw(name))
        }
        _ => None,
    }
}
