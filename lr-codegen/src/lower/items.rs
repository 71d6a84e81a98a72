//! Finds the entry points, and checks that no two generated items have one name.

use indexmap::IndexMap;

use super::infer::Types;
use super::model::{Entry, Node};
use super::resolve::Rules;
use crate::diagnostics::{Diagnostics, Place};
use crate::names::snake_case;
use crate::syntax::{Name, Source};

/// The entry points, of which there must be one.
pub fn entries<'s>(
    source: &Source,
    rules: &Rules<'s>,
    types: &Types,
    diagnostics: &mut Diagnostics,
) -> Vec<Entry<'s>> {
    let mut entries = Vec::new();
    for (rule, ty) in rules.list.iter().zip(&types.rules) {
        if rule.source.visibility.is_some() && rule.arguments.is_empty() {
            entries.push(Entry {
                rule: rule.source,
                ty: ty.clone(),
            });
        }
    }
    if source.broken.is_empty() && source.rules.iter().all(|rule| rule.visibility.is_none()) {
        match source.rules.first().map(|first| &first.name) {
            Some(Name { text, place }) => {
                diagnostics.error(
                    *place,
                    format!(
                        "this grammar has no entry point\n\
                     help: write `pub {text} = …` to get a function that parses it"
                    ),
                );
            }
            None if diagnostics.error_count() == 0 => {
                diagnostics.error(
                    Place::invocation(),
                    "this grammar has no rules\n\
                     help: start with one such as `pub Greeting = \"hello\";`",
                );
            }
            None => {}
        }
    }
    entries
}

/// Reports two rules that would give one name to two generated items.
pub fn generated_names(
    source: &Source,
    nodes: &[Node<'_>],
    entries: &[Entry<'_>],
    diagnostics: &mut Diagnostics,
) {
    let mut owners: IndexMap<String, String> = IndexMap::new();
    if source.options.visitors {
        owners.extend(
            ["Visit", "VisitMut"].map(|name| (name.to_owned(), "`#![visitors]`".to_owned())),
        );
    }
    let mut claim = |generated: String, rule: &Name| {
        if let Some(first) = owners.insert(generated.clone(), format!("`{}`", rule.text)) {
            let generated = generated.trim_start_matches("r#").trim_start_matches('.');
            diagnostics.error(
                rule.place,
                format!(
                    "{first} and `{}` would both generate `{generated}`\nhelp: rename the rule",
                    rule.text
                ),
            );
        }
    };
    for node in nodes {
        let name = &node.rule.name;
        claim(name.ident().to_string(), name);
        if source.options.visitors {
            // The dot keeps methods apart from items.
            claim(format!(".visit_{}", snake_case(&name.text)), name);
        }
    }
    for entry in entries {
        let name = &entry.rule.name;
        claim(entry.function_name(), name);
        claim(entry.parser_name(), name);
        if source.external.is_some() {
            claim(entry.push_parser_name(), name);
        }
    }
}
