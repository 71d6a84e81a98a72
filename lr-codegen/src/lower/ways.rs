//! Tells from how an alternative is written what it does, and reports where that does not fit.

use proc_macro2::Group;

use super::infer::Types;
use super::model::NodeId;
use super::resolve::{Rule, Rules};
use super::terms::{Term, TermId};
use super::types::{Type, TypeKind};
use crate::diagnostics::{Diagnostics, Place, Reported};
use crate::syntax::{Alternative, Attributes, Ending, Source};

/// What an alternative does.
pub(super) enum Way<'s> {
    Pass,
    Nothing,
    Node(NodeId),
    Action(&'s Group),
}

pub(super) struct Decider<'a, 's> {
    pub source: &'s Source,
    pub rules: &'a Rules<'s>,
    pub types: &'a Types,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'s> Decider<'_, 's> {
    /// Whether `ty`, which is the type of `rule`, is the one that this very rule generates.
    pub fn generates(&self, rule: &Rule<'_>, ty: &Type) -> bool {
        let TypeKind::Node(node) = ty.kind() else {
            return false;
        };
        let owner = &self.rules.list[self.types.nodes[node.0].0];
        std::ptr::eq(owner.source, rule.source)
    }

    pub fn way(
        &mut self,
        rule: &Rule<'s>,
        ty: &Type,
        alternative: &'s Alternative,
        terms: &[TermId],
    ) -> Result<Way<'s>, Reported> {
        self.check_labels(alternative, terms);
        let kept = self.rules.kept_parts(alternative, terms);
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
                    "an action needs its rule to have a type\n\
                     help: write `{name}: Type = …`, or remove the action to have a type \
                     generated"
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
            (_, TypeKind::Node(node)) if rule.source.ty.is_some() || self.generates(rule, ty) => {
                return Ok(Way::Node(*node));
            }
            (Ending::Variant(variant), _) => {
                let message = format!(
                    "`-> {}` names a variant of a generated enum, but `{name}` has the type \
                     `{ty}`\n\
                     help: write an action in braces, or remove the rule's type",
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
            [only] => format!(
                "`-> _` passes on a value of type `{only}`, but `{name}` has the type `{ty}`"
            ),
            [] => format!(
                "`-> _` passes one value on, but in `{name}` this alternative has none\n\
                 help: a literal has a value only with a label"
            ),
            _ => format!(
                "`-> _` passes one value on, but this alternative has {}\n\
                 help: label the one to keep, and no other",
                values.len()
            ),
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
                    "`{text}` would not tell which branch matched: a choice has a value only if \
                     each branch is one literal\n\
                     help: move the group into a rule of its own, where each branch can be a \
                     variant"
                )
            } else {
                continue;
            };
            self.diagnostics.error(label.place, message);
        }
    }

    pub fn reject_attributes(&mut self, attributes: &Attributes, reason: &str) {
        if let Some(place) = attributes.first_other {
            self.diagnostics
                .error(place, format!("{reason} to put this attribute on"));
        }
    }

    /// Warns where a node would not record which literals were there.
    pub fn warn_of_losses(&mut self, rule: &Rule<'_>, alternative: &Alternative, terms: &[TermId]) {
        let is_allowed = self.source.options.allows_unused
            || rule.source.attributes.allows_unused
            || alternative.attributes.allows_unused;
        if is_allowed || alternative.parts.iter().any(|part| part.label.is_some()) {
            return;
        }
        for (part, &term) in alternative.parts.iter().zip(terms) {
            if self.rules.terms[term].varies() && !self.rules.terms.facts(term).has_value {
                let spelling = part.symbol.spelling();
                let message = format!(
                    "the tree will not record what `{spelling}` matched: label it, as in \
                     `name:{spelling}`, and each other symbol to keep"
                );
                self.diagnostics.warn(part.symbol.place, message);
            }
        }
    }
}
