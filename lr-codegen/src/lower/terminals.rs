//! Gives every token and literal its terminal, and finds them again by name or by text.

use indexmap::IndexMap;
use lr_automaton::TerminalId;

use super::model::{Terminal, TerminalOrigin};
use crate::diagnostics::{Diagnostics, Place, Reported};
use crate::syntax::{Attributes, External, Name, Reference, Source, Text};

pub struct Terminals<'s> {
    source: &'s Source,
    pub list: Vec<Terminal<'s>>,
    pub by_name: IndexMap<String, TerminalId>,
    /// Tokens of different modes may share a text.
    by_text: IndexMap<String, Vec<TerminalId>>,
    pub error: Option<TerminalId>,
}

impl<'s> Terminals<'s> {
    /// The declared tokens. Literals follow as rules use them.
    pub fn declare(source: &'s Source, diagnostics: &mut Diagnostics) -> Self {
        let mut terminals = Self {
            source,
            list: Vec::new(),
            by_name: IndexMap::new(),
            by_text: IndexMap::new(),
            error: None,
        };
        terminals.add(
            "$".to_owned(),
            None,
            TerminalOrigin::End,
            Place::invocation(),
        );
        for token in &source.tokens {
            let Some(name) = &token.name else { continue };
            let text = (!token.pattern.is_raw).then(|| token.pattern.value.clone());
            let id = terminals.add(
                name.text.clone(),
                text,
                TerminalOrigin::Declared(token),
                name.place,
            );
            terminals.name(name, id, diagnostics);
            if token.extend.is_some() {
                // Rules may still write its text, but what it matches goes beyond that.
                terminals.list[id.index()].text = None;
            }
        }
        if let Some(external) = &source.external {
            terminals.declare_external(external, diagnostics);
        }
        terminals
    }

    fn declare_external(&mut self, external: &'s External, diagnostics: &mut Diagnostics) {
        for token in &external.tokens {
            let origin = TerminalOrigin::External(token);
            let place = token.name.place();
            match &token.name {
                Reference::Name(name) => {
                    let id = self.add(name.text.clone(), None, origin, place);
                    self.name(name, id, diagnostics);
                }
                Reference::Literal(text) if self.with_text(text).is_empty() => {
                    self.add(
                        token.name.spelling(),
                        Some(text.value.clone()),
                        origin,
                        place,
                    );
                }
                Reference::Literal(text) => {
                    diagnostics.error(place, format!("{:?} is declared twice", text.value));
                }
            }
        }
    }

    fn add(
        &mut self,
        name: String,
        text: Option<String>,
        origin: TerminalOrigin<'s>,
        place: Place,
    ) -> TerminalId {
        let id = TerminalId::new(self.list.len());
        if let Some(text) = &text {
            self.by_text.entry(self.key(text)).or_default().push(id);
        }
        self.list.push(Terminal {
            name,
            text,
            origin,
            place,
        });
        id
    }

    fn name(&mut self, name: &Name, id: TerminalId, diagnostics: &mut Diagnostics) {
        if name.text == "error" {
            diagnostics.error(
                name.place,
                "`error` is reserved for recovery, and cannot name a token",
            );
        } else if *self.by_name.entry(name.text.clone()).or_insert(id) != id {
            diagnostics.error(
                name.place,
                format!("the token `{}` is declared twice", name.text),
            );
        }
    }

    /// What tells one literal from another.
    pub fn key(&self, text: &str) -> String {
        match self.source.options.case_insensitive {
            Some(_) => text.to_ascii_lowercase(),
            None => text.to_owned(),
        }
    }

    fn with_text(&self, text: &Text) -> &[TerminalId] {
        self.by_text
            .get(&self.key(&text.value))
            .map_or(&[], Vec::as_slice)
    }

    /// The terminal that `reference` stands for, if there is one.
    pub fn find(
        &self,
        reference: &Reference,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<TerminalId>, Reported> {
        match reference {
            Reference::Name(name) if name.text == "error" => Ok(self.error),
            Reference::Name(name) => Ok(self.by_name.get(&name.text).copied()),
            Reference::Literal(text) => self.find_text(text, diagnostics),
        }
    }

    fn find_text(
        &self,
        text: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<TerminalId>, Reported> {
        let [one, other, ..] = self.with_text(text) else {
            return Ok(self.with_text(text).first().copied());
        };
        let [one, other] = [one, other].map(|id| &self.list[id.index()].name);
        let message = format!(
            "{:?} is the text of both `{one}` and `{other}`\n\
             help: write the name of the one that you mean",
            text.value
        );
        Err(diagnostics.error(text.place, message))
    }

    /// The terminal of a string in a rule, which declares itself if it must.
    pub fn literal(
        &mut self,
        text: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Result<TerminalId, Reported> {
        if let Some(id) = self.find_text(text, diagnostics)? {
            return Ok(id);
        }
        let name = format!("{:?}", text.value);
        if self.source.external.is_some() && !self.source.broken.contains(&name) {
            let message = format!(
                "{name} is not in the `extern` block\nhelp: add a line such as `{name} = Token::…;`"
            );
            diagnostics.error(text.place, message);
        }
        Ok(self.add(
            name,
            Some(text.value.clone()),
            TerminalOrigin::Implicit,
            text.place,
        ))
    }

    /// The terminal of `error`.
    pub fn error(&mut self, place: Place) -> TerminalId {
        let id = match self.error {
            Some(id) => id,
            None => self.add("error".to_owned(), None, TerminalOrigin::Error, place),
        };
        *self.error.insert(id)
    }
}

impl Terminal<'_> {
    /// Whether it has a value without a label.
    pub fn has_value(&self) -> bool {
        match self.origin {
            TerminalOrigin::Declared(token) => {
                self.text.is_none() || token.ty.is_some() || token.action.is_some()
            }
            TerminalOrigin::External(token) => token.ty.is_some(),
            _ => false,
        }
    }

    /// Its text, if a label gives that and a repair may insert it.
    pub fn literal(&self) -> Option<&str> {
        self.text.as_deref().filter(|_| !self.has_value())
    }

    /// Those of its declaration, if it has one.
    pub fn attributes(&self) -> Option<&Attributes> {
        match self.origin {
            TerminalOrigin::Declared(token) => Some(&token.attributes),
            TerminalOrigin::External(token) => Some(&token.attributes),
            TerminalOrigin::End | TerminalOrigin::Error | TerminalOrigin::Implicit => None,
        }
    }

    /// Its name in `expected()`.
    pub fn display_name(&self) -> String {
        if matches!(self.origin, TerminalOrigin::End) {
            return "end of input".to_owned();
        }
        let given = self.attributes().and_then(|it| it.name.as_ref());
        match (given, &self.text) {
            (Some(name), _) => name.value.clone(),
            (None, Some(text)) => format!("`{text}`"),
            (None, None) => self.name.clone(),
        }
    }
}
