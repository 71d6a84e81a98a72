//! Spells parts of a grammar as its author would, and joins them into English.

use super::cause::Dialect;
use crate::{AlternativeId, Grammar, Level, TerminalId};

/// A grammar and the dialect that it is written in.
#[derive(Clone, Copy)]
pub(super) struct Notation<'g> {
    pub grammar: &'g Grammar,
    pub dialect: Dialect,
}

impl<'g> Notation<'g> {
    /// A token as rules write it.
    pub fn token(self, id: TerminalId) -> &'g str {
        if id == TerminalId::END {
            "end of input"
        } else {
            &self.grammar[id].name
        }
    }

    /// A token as example sentences write it: a literal's bare text, unless that would be unseen
    /// or look like several tokens.
    pub fn word(self, id: TerminalId) -> &'g str {
        let is_plain = |text: &&str| {
            let is_odd = |c: char| c.is_whitespace() || c.is_control() || c == '•';
            !text.is_empty() && !text.contains(is_odd)
        };
        let terminal = &self.grammar[id];
        terminal
            .text
            .as_deref()
            .filter(is_plain)
            .unwrap_or(&terminal.name)
    }

    /// An alternative with its rule's name, in backticks.
    pub fn alternative(self, id: AlternativeId) -> String {
        let alternative = &self.grammar[id];
        let (arrow, nothing) = match self.dialect {
            Dialect::Rust => (" =", "()"),
            Dialect::Yacc => (":", "%empty"),
            Dialect::Bnf => (" →", "ε"),
        };
        let text = match &*alternative.text {
            "" => nothing,
            text => text,
        };
        format!("`{}{arrow} {text}`", alternative.rule)
    }

    /// Precedence declarations that follow each other, in backticks.
    pub fn declarations(self, levels: &[&Level]) -> String {
        let spell = |level: &&Level| {
            format!(
                "{} {}",
                level.associativity.keyword(),
                level.names.join(" ")
            )
        };
        let spelled: Vec<String> = levels.iter().map(spell).collect();
        match self.dialect {
            Dialect::Rust => format!("`{};`", spelled.join("; ")),
            Dialect::Yacc | Dialect::Bnf => format!("`%{}`", spelled.join("`, then `%")),
        }
    }
}

/// `a`, `a and b`, `a, b and c`.
pub(super) fn enumerate(parts: &[String]) -> String {
    match parts {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    }
}
