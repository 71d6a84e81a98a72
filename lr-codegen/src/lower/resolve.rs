//! Rules as written in; rules of terms out, with one rule for each distinct use of a template.

use indexmap::IndexMap;

use super::terminals::Terminals;
use super::terms::{Facts, RuleId, Term, TermId, Terms};
use crate::diagnostics::{Diagnostics, Place, Reported};
use crate::limits::{MAX_INSTANCE_LENGTH, MAX_INSTANCE_NESTING, MAX_INSTANCES};
use crate::names::did_you_mean;
use crate::syntax::{self, Name, Source, Symbol, SymbolKind};

/// The built-in templates, and how many arguments each takes.
const BUILT_IN: &[(&str, usize)] = &[("Sep", 2), ("Sep1", 2), ("SepTrailing", 2), ("Spanned", 1)];

#[derive(Default)]
pub struct Rules<'s> {
    /// The plain rules in source order, and then the uses of templates.
    pub list: Vec<Rule<'s>>,
    pub terms: Terms,
    pub by_name: IndexMap<&'s str, Definition<'s>>,
}

/// What the name of a rule stands for.
#[derive(Clone, Copy)]
pub struct Definition<'s> {
    pub source: &'s syntax::Rule,
    /// `None` for a template.
    pub id: Option<RuleId>,
    /// How many alternatives come before its first, in the whole grammar.
    pub first_alternative: usize,
}

/// A plain rule, or one use of a template.
pub struct Rule<'s> {
    pub source: &'s syntax::Rule,
    /// With its arguments, if it has any.
    pub name: String,
    pub arguments: Vec<TermId>,
    /// For each alternative, the term of each part.
    pub alternatives: Vec<Vec<TermId>>,
}

pub fn resolve<'s>(
    source: &'s Source,
    terminals: &mut Terminals<'s>,
    diagnostics: &mut Diagnostics,
) -> Rules<'s> {
    let mut resolver = Resolver {
        source,
        terminals,
        diagnostics,
        rules: Rules::default(),
        instances: IndexMap::new(),
        pending: Vec::new(),
        is_exhausted: false,
    };
    resolver.define();
    // With unknown arguments, a template is checked even if nothing uses it.
    let unknown = resolver.unknown();
    for rule in &source.rules {
        let alternatives = resolver.body(rule, &vec![unknown; rule.parameters.len()]);
        if let Some(id) = resolver.rules.id_of(rule) {
            resolver.rules.list[id.0].alternatives = alternatives;
        }
    }
    while let Some(id) = resolver.pending.pop() {
        let Rule {
            source, arguments, ..
        } = &resolver.rules.list[id.0];
        let (source, arguments) = (*source, arguments.clone());
        resolver.rules.list[id.0].alternatives = resolver.body(source, &arguments);
    }
    resolver.rules
}

impl Rules<'_> {
    /// `None` for a template, or for the second rule of one name.
    pub fn id_of(&self, rule: &syntax::Rule) -> Option<RuleId> {
        let definition = self.by_name.get(rule.name.text.as_str())?;
        definition
            .id
            .filter(|_| std::ptr::eq(definition.source, rule))
    }
}

struct Resolver<'a, 's> {
    source: &'s Source,
    terminals: &'a mut Terminals<'s>,
    diagnostics: &'a mut Diagnostics,
    rules: Rules<'s>,
    instances: IndexMap<(&'s str, Vec<TermId>), TermId>,
    /// Instances whose alternatives are still to be resolved.
    pending: Vec<RuleId>,
    /// Whether a template passed a limit. No more instances are made then.
    is_exhausted: bool,
}

/// The rule being resolved, and the arguments for its parameters.
type Scope<'a> = (&'a syntax::Rule, &'a [TermId]);

impl<'s> Resolver<'_, 's> {
    fn define(&mut self) {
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
                "the template `{name}` needs a type\nhelp: write `{name}<…>: Type = …`, where a parameter stands for the type of its argument"
            )
        } else if !parameters.is_empty() && rule.visibility.is_some() {
            format!(
                "the template `{name}` cannot be an entry point\nhelp: make a rule that uses it `pub` instead"
            )
        } else {
            let repeated = &parameters[(0..parameters.len()).find(is_repeated)?];
            format!(
                "the template `{name}` has two parameters named `{}`",
                repeated.text
            )
        })
    }

    fn add_rule(
        &mut self,
        source: &'s syntax::Rule,
        name: String,
        arguments: Vec<TermId>,
    ) -> RuleId {
        self.rules.list.push(Rule {
            source,
            name,
            arguments,
            alternatives: Vec::new(),
        });
        RuleId(self.rules.list.len() - 1)
    }

    fn body(&mut self, rule: &syntax::Rule, arguments: &[TermId]) -> Vec<Vec<TermId>> {
        let mut alternatives = Vec::new();
        for alternative in &rule.alternatives {
            let mut terms = Vec::new();
            for part in &alternative.parts {
                terms.push(self.term(&part.symbol, (rule, arguments)));
            }
            alternatives.push(terms);
        }
        alternatives
    }

    fn term(&mut self, symbol: &Symbol, scope: Scope<'_>) -> TermId {
        let place = symbol.place;
        let term = match &symbol.kind {
            SymbolKind::Span => self.compound(Term::Span, &[], place),
            SymbolKind::Literal(text) => self
                .terminals
                .literal(text, self.diagnostics)
                .map(|id| self.leaf(Term::Terminal(id), place)),
            SymbolKind::Name(name, arguments) => {
                let arguments = self.terms(arguments, scope);
                self.named(name, arguments, place, scope)
            }
            SymbolKind::Group(branches) => {
                let branches: Vec<_> = branches
                    .iter()
                    .map(|branch| self.terms(branch, scope))
                    .collect();
                match branches.concat()[..] {
                    [only] if branches.len() == 1 => Ok(only),
                    ref inner => self.compound(Term::Group(branches), inner, place),
                }
            }
            SymbolKind::Repeat(item, mark) => {
                let item = self.term(item, scope);
                match mark {
                    '?' => self.compound(Term::Optional(item), &[item], place),
                    '+' => self.list(item, None, place),
                    _ => self.list_or_empty(item, None, None, place),
                }
            }
        };
        term.unwrap_or_else(|Reported| self.unknown())
    }

    fn terms(&mut self, symbols: &[Symbol], scope: Scope<'_>) -> Vec<TermId> {
        symbols
            .iter()
            .map(|symbol| self.term(symbol, scope))
            .collect()
    }

    fn named(
        &mut self,
        name: &Name,
        arguments: Vec<TermId>,
        place: Place,
        scope: Scope<'_>,
    ) -> Result<TermId, Reported> {
        let text = name.text.as_str();
        let (leaf, template) = if let Some(index) = scope
            .0
            .parameters
            .iter()
            .position(|parameter| parameter.text == text)
        {
            (Some(scope.1[index]), None)
        } else if text == "error" {
            let id = self.terminals.error(place);
            (Some(self.leaf(Term::Terminal(id), place)), None)
        } else if let Some(&definition) = self.rules.by_name.get(text) {
            (
                definition.id.map(|id| self.leaf(Term::Rule(id), place)),
                Some(definition.source),
            )
        } else if let Some(&id) = self.terminals.by_name.get(text) {
            (Some(self.leaf(Term::Terminal(id), place)), None)
        } else if let Some(&(_, arity)) = BUILT_IN.iter().find(|built_in| built_in.0 == text) {
            self.check_arity(name, arity, arguments.len(), place)?;
            return self.built_in(text, &arguments, place);
        } else {
            return Err(self.undefined(name, scope.0));
        };
        self.check_arity(
            name,
            template.map_or(0, |rule| rule.parameters.len()),
            arguments.len(),
            place,
        )?;
        match (leaf, template) {
            (None, Some(template)) => self.instance(template, arguments, place),
            _ => leaf.ok_or(Reported),
        }
    }

    fn check_arity(
        &mut self,
        name: &Name,
        wanted: usize,
        given: usize,
        place: Place,
    ) -> Result<(), Reported> {
        let name = &name.text;
        let message = match wanted {
            _ if wanted == given => return Ok(()),
            0 => format!("`{name}` is no template, and takes no arguments"),
            1 => format!("the template `{name}` takes 1 argument, but is given {given}"),
            _ => format!("the template `{name}` takes {wanted} arguments, but is given {given}"),
        };
        Err(self.diagnostics.error(place, message))
    }

    fn undefined(&mut self, name: &Name, within: &syntax::Rule) -> Reported {
        /// Past this many errors nobody reads the guesses, and each one looks at every name.
        const MAX_GUESSES: usize = 100;
        if self.source.broken.contains(&name.text) {
            return Reported;
        }
        let mut known: Vec<&str> = Vec::new();
        if self.diagnostics.error_count() < MAX_GUESSES {
            known.extend(
                within
                    .parameters
                    .iter()
                    .map(|parameter| parameter.text.as_str()),
            );
            known.extend(self.rules.by_name.keys());
            known.extend(self.terminals.by_name.keys().map(String::as_str));
            known.extend(BUILT_IN.iter().map(|built_in| built_in.0));
        }
        let help = did_you_mean(&name.text, &known);
        self.diagnostics.error(
            name.place,
            format!("there is no rule or token `{}`{help}", name.text),
        )
    }

    fn built_in(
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

    fn list(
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

    fn list_or_empty(
        &mut self,
        item: TermId,
        separator: Option<TermId>,
        trailing: Option<TermId>,
        place: Place,
    ) -> Result<TermId, Reported> {
        let list = self.list(item, separator, place)?;
        self.compound(Term::ListOrEmpty(list, trailing), &[list], place)
    }

    fn instance(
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

    fn leaf(&mut self, term: Term, place: Place) -> TermId {
        if let Some(id) = self.rules.terms.find(&term) {
            return id;
        }
        let mut facts = self.rules.terms.compound_facts(&term, place);
        match term {
            Term::Terminal(id) => {
                let terminal = &self.terminals.list[id.index()];
                facts.spelling = terminal.name.clone();
                facts.has_value = terminal.has_value();
                facts.is_literals = terminal.literal().is_some();
            }
            Term::Rule(id) => facts.spelling = self.rules.list[id.0].name.clone(),
            _ => {}
        }
        self.rules.terms.add(term, facts)
    }

    /// A term that is made of `inner`. It is unknown if any of those is.
    fn compound(&mut self, term: Term, inner: &[TermId], place: Place) -> Result<TermId, Reported> {
        self.check_known(inner)?;
        Ok(self.leaf(term, place))
    }

    fn check_known(&self, terms: &[TermId]) -> Result<(), Reported> {
        match terms
            .iter()
            .any(|&term| self.rules.terms[term] == Term::Unknown)
        {
            true => Err(Reported),
            false => Ok(()),
        }
    }

    fn unknown(&mut self) -> TermId {
        self.leaf(Term::Unknown, Place::invocation())
    }
}
