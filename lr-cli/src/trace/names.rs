//! Splits a text into the longest terminal names, for a grammar without a lexer.
//!
//! A terminal answers to its name, to a literal's text and to a yacc alias, in that order of
//! priority. White space that is no token is skipped, and a final `$` may mark the end.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use lr_automaton::{Grammar, TerminalId};

use crate::read::GrammarFile;

pub(crate) struct Names<'a> {
    grammar: &'a Grammar,
    terminals: HashMap<&'a str, TerminalId>,
    /// The lengths of the keys, in bytes.
    lengths: BTreeSet<usize>,
}

impl<'a> Names<'a> {
    pub fn new(file: &'a GrammarFile) -> Self {
        let grammar = &file.grammar;
        let ids = || (1..grammar.terminals.len()).map(TerminalId::new);
        let names = ids().map(|id| (id, grammar[id].name.as_str()));
        let texts = ids().filter_map(|id| Some((id, grammar[id].text.as_deref()?)));
        let aliases = file.aliases.iter().map(|(id, alias)| (*id, alias.as_str()));
        let mut terminals = HashMap::new();
        for (id, key) in names
            .chain(texts)
            .chain(aliases)
            .filter(|(_, key)| !key.is_empty())
        {
            terminals.entry(key).or_insert(id);
        }
        let lengths = terminals.keys().map(|key| key.len()).collect();
        Self {
            grammar,
            terminals,
            lengths,
        }
    }

    /// The next token from `at` on, where text that is no token has no terminal.
    pub(super) fn next(
        &self,
        text: &str,
        mut at: usize,
    ) -> Option<(Option<TerminalId>, Range<usize>)> {
        loop {
            let rest = &text[at..];
            if let Some((terminal, length)) = self.longest(rest) {
                return Some((Some(terminal), at..at + length));
            }
            let first = rest.chars().next()?;
            if first == '$' && rest[1..].trim_start().is_empty() {
                return None;
            }
            if !first.is_whitespace() {
                let word = rest
                    .find(|c: char| !c.is_alphanumeric() && c != '_')
                    .unwrap_or(rest.len());
                return Some((None, at..at + word.max(first.len_utf8())));
            }
            at += first.len_utf8();
        }
    }

    fn longest(&self, rest: &str) -> Option<(TerminalId, usize)> {
        let mut lengths = self.lengths.iter().rev();
        lengths.find_map(|&length| Some((*self.terminals.get(rest.get(..length)?)?, length)))
    }

    /// One line that splits into `sentence` again.
    pub fn spell(&self, sentence: &[TerminalId]) -> String {
        let word = |&id: &TerminalId| {
            let terminal = &self.grammar[id];
            let is_plain = |text: &&str| !text.contains(char::is_control) && !text.starts_with(' ');
            let text = terminal.text.as_deref().filter(is_plain);
            text.filter(|text| self.terminals.get(text) == Some(&id))
                .unwrap_or(&terminal.name)
        };
        let gap = [" ", "\t"]
            .into_iter()
            .find(|gap| !self.terminals.contains_key(gap));
        sentence
            .iter()
            .map(word)
            .collect::<Vec<_>>()
            .join(gap.unwrap_or(""))
    }
}
