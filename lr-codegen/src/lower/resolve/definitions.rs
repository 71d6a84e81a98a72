//! Enters each rule under its name, and checks what stands before its `=`.

use super::{Definition, Resolver};
use crate::syntax;

impl Resolver<'_, '_> {
    pub(super) fn define(&mut self) {
        let mut first_alternative = 0;
        for rule in &self.source.rules {
            let name = rule.name.text.as_str();
            if let Some(message) = self.mistake_in_header(rule) {
                self.diagnostics.error(rule.name.place, message);
            }
            if !self.rules.by_name.contains_key(name) {
                let id = rule
                    .parameters
                    .is_empty()
                    .then(|| self.add_rule(rule, name.to_owned(), Vec::new()));
                self.rules.by_name.insert(
                    name,
                    Definition {
                        source: rule,
                        id,
                        first_alternative,
                    },
                );
            }
            first_alternative += rule.alternatives.len();
        }
    }

    fn mistake_in_header(&self, rule: &syntax::Rule) -> Option<String> {
        let (name, parameters) = (&rule.name.text, &rule.parameters);
        let is_repeated = |index: &usize| {
            parameters[..*index]
                .iter()
                .any(|earlier| earlier.text == parameters[*index].text)
        };
        Some(if name == "error" {
            "`error` is reserved for recovery, and cannot name a rule".to_owned()
        } else if self.rules.by_name.contains_key(name.as_str()) {
            format!("the rule `{name}` is defined twice\nhelp: join its alternatives with `|`")
        } else if self.terminals.by_name.contains_key(name) {
            format!("`{name}` names both a token and a rule")
        } else if !parameters.is_empty() && rule.ty.is_none() {
            format!(
                "the template `{name}` needs a type\n\
                 help: write `{name}<…>: Type = …`, where a parameter stands for the type of its \
                 argument"
            )
        } else if !parameters.is_empty() && rule.visibility.is_some() {
            format!(
                "the template `{name}` cannot be an entry point\n\
                 help: make a rule that uses it `pub` instead"
            )
        } else {
            let repeated = &parameters[(0..parameters.len()).find(is_repeated)?];
            format!(
                "the template `{name}` has two parameters named `{}`",
                repeated.text
            )
        })
    }
}
