//! The checks that look at a whole grammar.

use indexmap::IndexMap;
use lr_automaton::{NonterminalKind, Symbol};

use super::infer::Types;
use super::model::{Entry, Node, Plan};
use super::resolve::Rules;
use crate::diagnostics::{Diagnostics, Place, Reported};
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
                diagnostics.error(*place, format!("this grammar has no entry point\nhelp: write `pub {text} = …` to get a function that parses it"));
            }
            None if diagnostics.error_count() == 0 => {
                diagnostics.error(Place::invocation(), "this grammar has no rules\nhelp: start with one such as `pub Greeting = \"hello\";`");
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

impl Entry<'_> {
    pub fn function_name(&self) -> String {
        format!("parse_{}", snake_case(&self.rule.name.text))
    }

    pub fn parser_name(&self) -> String {
        format!("{}Parser", self.rule.name.text)
    }

    pub fn push_parser_name(&self) -> String {
        format!("{}PushParser", self.rule.name.text)
    }
}

/// Reports rules that derive no text, and rules that derive themselves.
pub fn derivations(plan: &Plan, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
    let before = diagnostics.error_count();
    endless_rules(plan, diagnostics);
    if diagnostics.error_count() == before {
        cyclic_rules(plan, diagnostics);
    }
    if diagnostics.error_count() > before {
        Err(Reported)
    } else {
        Ok(())
    }
}

fn is_named(kind: NonterminalKind) -> bool {
    matches!(kind, NonterminalKind::Rule | NonterminalKind::Instance)
}

/// Blames the rules that need one another, and not those that merely use them.
fn endless_rules(plan: &Plan, diagnostics: &mut Diagnostics) {
    let grammar = &plan.grammar;
    let is_productive = grammar.productive();
    let mut needs = vec![Vec::new(); is_productive.len()];
    for production in grammar
        .productions
        .iter()
        .filter(|production| !is_productive[production.lhs.index()])
    {
        for symbol in &production.rhs {
            match symbol {
                Symbol::Nonterminal(id) if !is_productive[id.index()] => {
                    needs[production.lhs.index()].push(id.index())
                }
                _ => {}
            }
        }
    }
    let component = lr_automaton::strong_components(&needs);
    let mut is_settled = vec![false; needs.len()];
    for (index, needed) in needs.iter().enumerate() {
        is_settled[component[index]] |= needed.is_empty()
            || needed
                .iter()
                .any(|&other| component[other] != component[index]);
    }
    for (index, nonterminal) in grammar.nonterminals.iter().enumerate() {
        if is_named(nonterminal.kind) && !std::mem::replace(&mut is_settled[component[index]], true)
        {
            let name = &nonterminal.name;
            let message = format!(
                "`{name}` matches no text: each of its alternatives leads to another `{name}`, without end\nhelp: add an alternative that does not use it"
            );
            diagnostics.error(plan.definitions[index], message);
        }
    }
}

/// Reports each cycle once. One of a list alone is left to show as a conflict, with an example.
fn cyclic_rules(plan: &Plan, diagnostics: &mut Diagnostics) {
    let grammar = &plan.grammar;
    let cyclic = grammar.cyclic_productions();
    let mut leads_to = vec![Vec::new(); grammar.nonterminals.len()];
    for &id in &cyclic {
        for symbol in &grammar[id].rhs {
            if let Symbol::Nonterminal(next) = symbol {
                leads_to[grammar[id].lhs.index()].push(next.index());
            }
        }
    }
    let component = lr_automaton::strong_components(&leads_to);
    let mut is_reported = vec![false; leads_to.len()];
    for &id in &cyclic {
        let (production, lhs) = (&grammar[id], &grammar[grammar[id].lhs]);
        if is_named(lhs.kind)
            && !std::mem::replace(&mut is_reported[component[production.lhs.index()]], true)
        {
            let name = &lhs.name;
            let message = format!(
                "through this alternative, `{name}` can consist of nothing but another `{name}`, so a text would have endless readings\nhelp: remove the alternative, or make it match at least one token of its own"
            );
            diagnostics.error(plan.places[production.origin.index()], message);
        }
    }
}

/// Reports lists of something that can be empty, where precedence or `#![conflicts]` hid that.
pub fn endless_lists(plan: &Plan, diagnostics: &mut Diagnostics) {
    for id in plan.grammar.cyclic_productions() {
        let list = plan.grammar[id].lhs;
        let message = format!(
            "`{}` repeats something that can be empty, so it could go on without end\nhelp: make each item match at least one token",
            plan.grammar[list].name
        );
        diagnostics.error(plan.definitions[list.index()], message);
    }
}
