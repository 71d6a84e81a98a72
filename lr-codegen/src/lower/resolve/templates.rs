//! Uses of templates: the built-in ones become terms, and the user's become rules.

use super::Resolver;
use crate::diagnostics::{Place, Reported};
use crate::limits::{MAX_INSTANCE_LENGTH, MAX_INSTANCE_NESTING, MAX_INSTANCES};
use crate::lower::terms::{Facts, Term, TermId};
use crate::syntax;

/// The built-in templates, and how many arguments each takes.
pub(super) const BUILT_IN: &[(&str, usize)] =
    &[("Sep", 2), ("Sep1", 2), ("SepTrailing", 2), ("Spanned", 1)];

impl<'s> Resolver<'_, 's> {
    pub(super) fn built_in(
        &mut self,
        name: &str,
        arguments: &[TermId],
        place: Place,
    ) -> Result<TermId, Reported> {
        let (item, separator) = (arguments[0], arguments.get(1).copied());
        match name {
            "Sep" => self.list_or_empty(item, separator, None, place),
            "Sep1" => self.list(item, separator, place),
            "SepTrailing" => self.list_or_empty(item, separator, separator, place),
            _ => self.compound(Term::Spanned(item), arguments, place),
        }
    }

    pub(super) fn list(
        &mut self,
        item: TermId,
        separator: Option<TermId>,
        place: Place,
    ) -> Result<TermId, Reported> {
        if self.rules.terms.facts(item).has_span {
            let message = "`@span` is the span of a whole alternative, so it cannot be repeated\nhelp: `Spanned<X>` gives each item of a list its span";
            return Err(self.diagnostics.error(place, message));
        }
        self.compound(
            Term::List(item, separator),
            &[item, separator.unwrap_or(item)],
            place,
        )
    }

    pub(super) fn list_or_empty(
        &mut self,
        item: TermId,
        separator: Option<TermId>,
        trailing: Option<TermId>,
        place: Place,
    ) -> Result<TermId, Reported> {
        let list = self.list(item, separator, place)?;
        self.compound(Term::ListOrEmpty(list, trailing), &[list], place)
    }

    pub(super) fn instance(
        &mut self,
        template: &'s syntax::Rule,
        arguments: Vec<TermId>,
        place: Place,
    ) -> Result<TermId, Reported> {
        self.check_known(&arguments)?;
        let key = (template.name.text.as_str(), arguments);
        if let Some(&term) = self.instances.get(&key) {
            return Ok(term);
        }
        if self.is_exhausted {
            return Err(Reported);
        }
        let terms = &self.rules.terms;
        let name = format!("{}<{}>", key.0, terms.spell(&key.1, ", "));
        let depth = 1 + key
            .1
            .iter()
            .map(|&argument| terms.facts(argument).depth)
            .max()
            .unwrap_or(0);
        let limits = [
            (
                depth,
                MAX_INSTANCE_NESTING,
                "levels of nesting in its arguments",
            ),
            (name.len(), MAX_INSTANCE_LENGTH, "bytes in its arguments"),
            (
                self.instances.len() + 1,
                MAX_INSTANCES,
                "distinct uses of templates",
            ),
        ];
        if let Some((_, limit, what)) = limits.into_iter().find(|(size, limit, _)| size > limit) {
            self.is_exhausted = true;
            let message = format!(
                "the template `{}` expands without end: it passes the limit of {limit} {what}\nhelp: where a template uses itself, it must not wrap its parameters in anything",
                key.0
            );
            return Err(self.diagnostics.error(place, message));
        }
        let id = self.add_rule(template, name.clone(), key.1.clone());
        self.pending.push(id);
        let facts = Facts {
            spelling: name,
            place,
            depth,
            has_value: true,
            is_literals: false,
            has_span: false,
        };
        let term = self.rules.terms.add(Term::Rule(id), facts);
        self.instances.insert(key, term);
        Ok(term)
    }
}
