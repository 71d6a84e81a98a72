//! A parsed yacc file in; a draft out, in which a token and its alias are one symbol and each
//! mid-rule action is an empty rule. All undefined and misused names are reported at once.

use std::collections::HashMap;
use std::ops::Range;

use lr_automaton::Algorithm;

use super::parser::{Alternative, File, TokenDeclaration};
use super::tokens::{Kind, Token, unquote};
use crate::diagnostic::Diagnostic;
use crate::read::draft::{Draft, Name, NameId, Rule};

/// Only so many undefined names get a "did you mean", which compares each with every other name.
const MAX_SUGGESTIONS: usize = 20;

pub(super) fn resolve(text: &str, file: File) -> Result<Draft, Vec<Diagnostic>> {
    let mut resolver = Resolver {
        text,
        ..Resolver::default()
    };
    resolver.draft.algorithm = file.algorithm.unwrap_or(Algorithm::Lalr);
    resolver.draft.expected_conflicts = file.expected_conflicts;
    resolver.draft.no_default_prec = file.no_default_prec;
    for declaration in &file.tokens {
        resolver.declare(declaration);
    }
    for (associativity, members) in &file.levels {
        let members = members
            .iter()
            .map(|name| (resolver.token(name), name.place.clone()));
        let members = members.collect();
        let outcome = resolver.draft.add_level(*associativity, members);
        resolver.errors.extend(outcome.err());
    }
    for alternative in &file.alternatives {
        resolver.add(alternative);
    }
    resolver.choose_starts(&file);
    resolver.check_roles();
    if resolver.errors.is_empty() {
        Ok(resolver.draft)
    } else {
        resolver
            .errors
            .sort_by_key(|error| error.place.as_ref().map(|place| place.start));
        Err(resolver.errors)
    }
}

/// What the file does with a name.
struct Role {
    first_use: Range<usize>,
    first_rule: Option<Range<usize>>,
    is_token: bool,
}

#[derive(Default)]
struct Resolver<'t> {
    text: &'t str,
    draft: Draft,
    /// By spelling, except that `'A'` and `'\x41'` have one key.
    ids: HashMap<String, NameId>,
    roles: Vec<Role>,
    mid_rules: usize,
    errors: Vec<Diagnostic>,
}

impl Resolver<'_> {
    fn error(&mut self, message: String, place: &Range<usize>) {
        self.errors
            .push(Diagnostic::error(message).at(place.clone()));
    }

    fn new_name(&mut self, name: Name, place: &Range<usize>) -> NameId {
        let is_token = name.text.is_some();
        self.roles.push(Role {
            first_use: place.clone(),
            first_rule: None,
            is_token,
        });
        self.draft.symbols.push(name);
        NameId(self.roles.len() - 1)
    }

    fn literal_text(&mut self, token: &Token) -> String {
        let spelling = &self.text[token.place.clone()];
        let problem = match unquote(spelling) {
            Some(text) if token.kind == Kind::String || !text.is_empty() => return text,
            Some(_) => "holds no character",
            None => "has an invalid escape",
        };
        self.error(format!("the literal {spelling} {problem}"), &token.place);
        spelling.to_owned()
    }

    fn symbol(&mut self, token: &Token) -> NameId {
        let spelling = &self.text[token.place.clone()];
        let text = (token.kind != Kind::Identifier).then(|| self.literal_text(token));
        let key = match (&text, token.kind) {
            (Some(text), Kind::Character) => format!("'{text}"),
            _ => spelling.to_owned(),
        };
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let name = Name {
            spelling: printable(spelling),
            text,
            ..Name::default()
        };
        let id = self.new_name(name, &token.place);
        self.ids.insert(key, id);
        self.note_predefined(spelling, id);
        id
    }

    fn note_predefined(&mut self, spelling: &str, id: NameId) {
        match spelling {
            "error" | "YYerror" => {
                self.draft.error = Some(id);
                self.ids
                    .extend(["error", "YYerror"].map(|key| (key.to_owned(), id)));
            }
            "YYEOF" => self.draft.end = self.draft.end.or(Some(id)),
            "YYUNDEF" => {}
            _ => return,
        }
        self.roles[id.0].is_token = true;
    }

    /// A symbol in a place where only a token can stand, which declares it as one.
    fn token(&mut self, token: &Token) -> NameId {
        let id = self.symbol(token);
        self.roles[id.0].is_token = true;
        id
    }

    fn declare(&mut self, declaration: &TokenDeclaration) {
        let id = self.token(declaration.name);
        self.draft.symbols[id.0].is_listed = true;
        if declaration.is_end {
            self.draft.end = Some(id);
        }
        let Some(alias) = declaration.alias else {
            return;
        };
        let spelling = &self.text[alias.place.clone()];
        if *self.ids.entry(spelling.to_owned()).or_insert(id) == id {
            self.draft.symbols[id.0].alias = Some(self.literal_text(alias));
        } else {
            let message = format!("the alias {spelling} stays with the token that had it first");
            self.draft
                .warnings
                .push(Diagnostic::warning(message).at(alias.place.clone()));
        }
    }

    fn add(&mut self, alternative: &Alternative) {
        let lhs = self.symbol(alternative.lhs);
        let lhs_place = alternative.lhs.place.clone();
        self.roles[lhs.0]
            .first_rule
            .get_or_insert(lhs_place.clone());
        let (action, parts) = match alternative.parts.split_last() {
            Some((last, parts)) if last.kind == Kind::Code => (Some(last.place.clone()), parts),
            _ => (None, &alternative.parts[..]),
        };
        let rhs = parts.iter().map(|part| match part.kind {
            Kind::Code => self.mid_rule(&part.place),
            _ => self.symbol(part),
        });
        let rhs: Vec<_> = rhs.collect();
        if let Some(empty) = alternative.empty.filter(|_| !rhs.is_empty()) {
            self.error(
                "`%empty` stands in an alternative with symbols".to_owned(),
                &empty.place,
            );
        }
        let prec = alternative.prec.map(|name| self.token(name));
        self.draft.rules.push(Rule {
            lhs,
            rhs,
            prec,
            lhs_place,
            place: alternative.place.clone(),
            action,
        });
    }

    /// As in Bison, the empty rule comes before the one that holds it, and so wins a conflict.
    fn mid_rule(&mut self, action: &Range<usize>) -> NameId {
        self.mid_rules += 1;
        let place = action.start..action.start + 1;
        let name = Name {
            spelling: format!("$@{}", self.mid_rules),
            ..Name::default()
        };
        let lhs = self.new_name(name, &place);
        self.roles[lhs.0].first_rule = Some(place.clone());
        self.draft.rules.push(Rule {
            lhs,
            rhs: Vec::new(),
            prec: None,
            lhs_place: place.clone(),
            place,
            action: Some(action.clone()),
        });
        lhs
    }

    fn choose_starts(&mut self, file: &File) {
        let first_rule = file.alternatives.first().map(|alternative| alternative.lhs);
        let default = first_rule.filter(|_| file.starts.is_empty());
        for name in file.starts.iter().copied().chain(default) {
            let id = self.symbol(name);
            let role = &self.roles[id.0];
            if role.is_token && role.first_rule.is_none() {
                let spelling = &self.draft.symbols[id.0].spelling;
                self.error(
                    format!("the start symbol `{spelling}` is a token"),
                    &name.place,
                );
            } else if !self.draft.starts.contains(&id) {
                self.draft.starts.push(id);
            }
        }
    }

    fn check_roles(&mut self) {
        for (name, role) in self.draft.symbols.iter().zip(&self.roles) {
            let name = &name.spelling;
            let error = match (role.is_token, &role.first_rule) {
                (true, Some(place)) => {
                    Diagnostic::error(format!("`{name}` is a token, and so can have no rule"))
                        .at(place.clone())
                }
                (false, None) => self.undefined(name).at(role.first_use.clone()),
                _ => continue,
            };
            self.errors.push(error);
        }
    }

    fn undefined(&self, name: &str) -> Diagnostic {
        let error = Diagnostic::error(format!("`{name}` is no declared token and has no rule"))
            .help(format!("if it is a token, declare it: `%token {name}`"));
        if self.errors.len() >= MAX_SUGGESTIONS {
            return error;
        }
        let all = self.draft.symbols.iter().zip(&self.roles);
        let defined = all.filter(|(_, role)| role.is_token || role.first_rule.is_some());
        error.suggest(name, defined.map(|(name, _)| name.spelling.as_str()))
    }
}

/// A literal may hold a raw control character, which must not reach a terminal or break a line.
fn printable(spelling: &str) -> String {
    let shown = |c: char| {
        if c.is_control() {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    spelling.chars().map(shown).collect()
}
