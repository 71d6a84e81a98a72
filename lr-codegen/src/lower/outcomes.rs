//! Decides what each alternative does with its values: pass one on, make a node or run an action.

use proc_macro2::{Group, TokenTree};

use super::infer::{Types, kept_parts};
use super::model::{Action, Maker, MakerId, Node, NodeId};
use super::resolve::{Rule, Rules};
use super::terms::{Term, TermId};
use super::types::{Type, TypeKind};
use super::variants::{Variants, Wanted};
use crate::diagnostics::{Diagnostics, Place, Reported};
use crate::syntax::{Alternative, Attributes, Ending, Source, is_punct};

pub struct Outcomes<'s> {
    /// By `RuleId`, for each alternative.
    pub by_rule: Vec<Vec<Outcome>>,
    pub nodes: Vec<Node<'s>>,
    pub makers: Vec<Maker<'s>>,
}

#[derive(Default)]
pub struct Outcome {
    /// The positions of the parts whose values it uses.
    pub kept: Vec<usize>,
    /// Without a maker, the value is the one that is kept, or `()` if none is.
    pub maker: Option<MakerId>,
}

/// What an alternative does.
enum Way<'s> {
    Pass,
    Nothing,
    Node(NodeId),
    Action(&'s Group),
}

pub fn decide<'s>(
    source: &'s Source,
    rules: &Rules<'s>,
    types: &Types,
    diagnostics: &mut Diagnostics,
) -> Outcomes<'s> {
    let mut decider = Decider {
        source,
        rules,
        types,
        diagnostics,
    };
    let mut ways = Vec::new();
    let mut is_extended = vec![false; types.nodes.len()];
    for (rule, ty) in rules.list.iter().zip(&types.rules) {
        let generates = rule.source.ty.is_none()
            && matches!(ty.kind(), TypeKind::Node(node) if std::ptr::eq(rules.list[types.nodes[node.0].0].source, rule.source));
        if !generates {
            decider.reject_attributes(&rule.source.attributes, "this rule generates no type");
        }
        for (alternative, terms) in rule.source.alternatives.iter().zip(&rule.alternatives) {
            let way = decider.way(rule, ty, alternative, terms);
            if let Ok(Way::Node(node)) = way {
                is_extended[node.0] |= !generates;
            }
            ways.push(way);
        }
    }

    let mut variants = Variants::new(rules, types, &is_extended);
    let mut ways = ways.into_iter();
    let (mut by_rule, mut makers) = (Vec::new(), Vec::new());
    for (rule, ty) in rules.list.iter().zip(&types.rules) {
        let mut outcomes = Vec::new();
        for ((alternative, terms), way) in rule
            .source
            .alternatives
            .iter()
            .zip(&rule.alternatives)
            .zip(&mut ways)
        {
            let mut kept = kept_parts(alternative, terms, rules);
            let maker = match way {
                Ok(Way::Pass) => None,
                Ok(Way::Nothing) | Err(Reported) => {
                    kept.clear();
                    None
                }
                Ok(Way::Node(node)) => {
                    decider.warn_of_losses(rule, alternative, terms);
                    let wanted = Wanted {
                        rule,
                        alternative,
                        terms,
                        kept: &kept,
                    };
                    variants
                        .add(node, &wanted, decider.diagnostics)
                        .ok()
                        .map(|index| Maker::Variant(node, index))
                }
                Ok(Way::Action(block)) => {
                    kept.retain(|&index| alternative.parts[index].label.is_some());
                    Some(Maker::Action(Action {
                        block,
                        variables: kept
                            .iter()
                            .map(|&index| {
                                (
                                    &alternative.parts[index],
                                    types.terms[terms[index].index()].clone(),
                                )
                            })
                            .collect(),
                        ty: ty.clone(),
                        attributes: [&rule.source.attributes, &alternative.attributes],
                        may_fail: may_fail(block),
                    }))
                }
            };
            let id = maker.as_ref().map(|_| MakerId(makers.len()));
            makers.extend(maker);
            outcomes.push(Outcome { kept, maker: id });
        }
        by_rule.push(outcomes);
    }
    Outcomes {
        by_rule,
        nodes: variants.finish(decider.diagnostics),
        makers,
    }
}

struct Decider<'a, 's> {
    source: &'s Source,
    rules: &'a Rules<'s>,
    types: &'a Types,
    diagnostics: &'a mut Diagnostics,
}

impl<'s> Decider<'_, 's> {
    fn way(
        &mut self,
        rule: &Rule<'s>,
        ty: &Type,
        alternative: &'s Alternative,
        terms: &[TermId],
    ) -> Result<Way<'s>, Reported> {
        self.check_labels(alternative, terms);
        let kept = kept_parts(alternative, terms, self.rules);
        let values: Vec<_> = kept
            .iter()
            .map(|&index| &self.types.terms[terms[index].index()])
            .collect();
        let name = &rule.name;
        let way = match (&alternative.ending, ty.kind()) {
            (_, TypeKind::Unknown) if !matches!(alternative.ending, Ending::Pass) => {
                return Err(Reported);
            }
            (Ending::Action(block), _) if rule.source.ty.is_none() => {
                let message = format!(
                    "an action needs its rule to have a type\nhelp: write `{name}: Type = …`, or remove the action to have a type generated"
                );
                return Err(self
                    .diagnostics
                    .error(Place::of(block.span(), alternative.place.order), message));
            }
            (Ending::Action(block), _) if ty.is_unit() && block.stream().is_empty() => Way::Nothing,
            (Ending::Action(block), _) => Way::Action(block),
            (Ending::Pass, _) => self.pass(name, ty, alternative, &values)?,
            (Ending::None, _) if terms.len() == 1 && matches!(values[..], [only] if only == ty) => {
                Way::Pass
            }
            (_, TypeKind::Node(node))
                if rule.source.ty.is_some()
                    || self.rules.list[self.types.nodes[node.0].0].name == *name =>
            {
                return Ok(Way::Node(*node));
            }
            (Ending::Variant(variant), _) => {
                let message = format!(
                    "`-> {}` names a variant of a generated enum, but `{name}` has the type `{ty}`\nhelp: write an action in braces, or remove the rule's type",
                    variant.text
                );
                return Err(self.diagnostics.error(variant.place, message));
            }
            (Ending::None, _) if ty.is_unit() => Way::Nothing,
            (Ending::None, _) => return Err(self.missing_action(name, ty, alternative, &values)),
        };
        self.reject_attributes(
            &alternative.attributes,
            "this alternative generates no variant",
        );
        Ok(way)
    }

    fn pass(
        &mut self,
        name: &str,
        ty: &Type,
        alternative: &Alternative,
        values: &[&Type],
    ) -> Result<Way<'s>, Reported> {
        let message = match values {
            [only] if only.agrees_with(ty) => return Ok(Way::Pass),
            [] if ty.is_unit() => return Ok(Way::Nothing),
            [only] => format!("`-> _` passes on a value of type `{only}`, but `{name}` has the type `{ty}`"),
            [] => "`-> _` passes one value on, but this alternative has none\nhelp: a literal has a value only with a label".to_owned(),
            _ => format!("`-> _` passes one value on, but this alternative has {}\nhelp: label the one to keep, and no other", values.len()),
        };
        Err(self.diagnostics.error(alternative.place, message))
    }

    fn missing_action(
        &mut self,
        name: &str,
        ty: &Type,
        alternative: &Alternative,
        values: &[&Type],
    ) -> Reported {
        let is_lone = alternative.parts.len() == 1;
        let help = match values {
            [only] if only.agrees_with(ty) && is_lone => return Reported,
            [only] if only.agrees_with(ty) => {
                "write `-> _` to pass its one value on, or an action in braces".to_owned()
            }
            [only] if is_lone => {
                format!("its symbol has the type `{only}`; convert that in an action in braces")
            }
            _ => "write one in braces after its symbols".to_owned(),
        };
        let message = format!(
            "`{name}` has the type `{ty}`, so this alternative needs an action\nhelp: {help}"
        );
        self.diagnostics.error(alternative.place, message)
    }

    fn check_labels(&mut self, alternative: &Alternative, terms: &[TermId]) {
        let mut seen = indexmap::IndexSet::new();
        for (part, &term) in alternative.parts.iter().zip(terms) {
            let Some(label) = &part.label else { continue };
            let (text, facts) = (&label.text, self.rules.terms.facts(term));
            let is_choice =
                matches!(&self.rules.terms[term], Term::Group(branches) if branches.len() > 1);
            let is_in_context = self
                .source
                .options
                .context
                .iter()
                .any(|(name, _)| name.text == *text);
            let message = if !seen.insert(label.ident().to_string()) {
                format!("this alternative has two labels named `{text}`")
            } else if is_in_context && matches!(alternative.ending, Ending::Action(_)) {
                format!("the label `{text}` has the name of a parameter in `#![context]`")
            } else if is_choice && !facts.has_value && !facts.is_literals {
                format!(
                    "`{text}` would not tell which branch matched: a choice has a value only if each branch is one literal\nhelp: move the group into a rule of its own, where each branch can be a variant"
                )
            } else {
                continue;
            };
            self.diagnostics.error(label.place, message);
        }
    }

    fn reject_attributes(&mut self, attributes: &Attributes, reason: &str) {
        if let Some(place) = attributes.first_other {
            self.diagnostics
                .error(place, format!("{reason} to put this attribute on"));
        }
    }

    /// Warns where a node would not record which literals were there.
    fn warn_of_losses(&mut self, rule: &Rule<'_>, alternative: &Alternative, terms: &[TermId]) {
        let is_allowed = self.source.options.allows_unused
            || rule.source.attributes.allows_unused
            || alternative.attributes.allows_unused;
        if is_allowed || alternative.parts.iter().any(|part| part.label.is_some()) {
            return;
        }
        for (part, &term) in alternative.parts.iter().zip(terms) {
            let varies = match &self.rules.terms[term] {
                Term::Group(branches) => branches.len() > 1,
                other => matches!(
                    other,
                    Term::Optional(_) | Term::List(..) | Term::ListOrEmpty(..)
                ),
            };
            if varies && !self.rules.terms.facts(term).has_value {
                let spelling = part.symbol.spelling();
                let message = format!(
                    "the tree will not record what `{spelling}` matched: label it, as in `name:{spelling}`, and each other symbol to keep"
                );
                self.diagnostics.warn(part.symbol.place, message);
            }
        }
    }
}

/// Whether `block` could leave by `?` or `return`. A macro could hide either, unless it is std's.
pub fn may_fail(block: &Group) -> bool {
    const STD_MACROS: &[&str] = &[
        "assert",
        "assert_eq",
        "assert_ne",
        "dbg",
        "debug_assert",
        "eprintln",
        "format",
        "matches",
        "panic",
        "print",
        "println",
        "todo",
        "unimplemented",
        "unreachable",
        "vec",
    ];
    let mut pending = vec![block.stream()];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let is_call = || {
                is_punct(tokens.get(index + 1), '!')
                    && matches!(tokens.get(index + 2), Some(TokenTree::Group(_)))
            };
            match token {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Punct(punct) if punct.as_char() == '?' => return true,
                TokenTree::Ident(word) if word == "return" => return true,
                TokenTree::Ident(word)
                    if is_call() && !STD_MACROS.iter().any(|known| word == known) =>
                {
                    return true;
                }
                _ => {}
            }
        }
    }
    false
}
