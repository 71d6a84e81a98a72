//! The oracle: tries every token on every length, longest first, with the `regex` crate.

use std::cmp::Reverse;

use lr_codegen::lexer::{LexerSpec, ModeChange, Pattern, TokenSpec};
use regex::bytes::RegexSet;

use super::{Lexeme, accepts};

pub struct Naive<'a> {
    spec: &'a LexerSpec,
    /// The regular expressions, each anchored at both ends. They come first among the tokens.
    regexes: RegexSet,
}

impl<'a> Naive<'a> {
    pub fn new(spec: &'a LexerSpec) -> Self {
        let flags = if spec.bytes { "-u" } else { "u" };
        let patterns = spec.tokens.iter().map_while(|token| match &token.pattern {
            Pattern::Regex(pattern) => Some(format!(r"\A(?{flags}:{pattern})\z")),
            Pattern::Literal(_) => None,
        });
        let regexes = RegexSet::new(patterns).unwrap();
        Self { spec, regexes }
    }

    /// The tokens whose pattern matches all of `text`.
    pub fn matching(&self, text: &[u8]) -> Vec<usize> {
        let mut matching: Vec<usize> = self.regexes.matches(text).into_iter().collect();
        for (index, token) in self.spec.tokens.iter().enumerate() {
            if let Pattern::Literal(literal) = &token.pattern {
                let literal = literal.as_bytes();
                if literal == text
                    || self.spec.case_insensitive && literal.eq_ignore_ascii_case(text)
                {
                    matching.push(index);
                }
            }
        }
        matching
    }

    /// The lexemes of `text`. The language leaves open how far text that is no token reaches, so
    /// that is taken from `claimed`, if it covers whole characters.
    pub fn lex(&self, text: &str, claimed: &[Lexeme]) -> Vec<Lexeme> {
        let (mut lexemes, mut modes, mut at) = (Vec::new(), Vec::new(), 0);
        if text.starts_with('\u{feff}') && self.longest(text, 0, 0, |_| false).is_none() {
            at = '\u{feff}'.len_utf8();
        }
        while at < text.len() {
            let (start, count) = (at, lexemes.len());
            let mode = modes.last().copied().unwrap_or(0);
            let Some((token, end)) =
                self.longest(text, at, mode, |terminal| accepts(terminal, count))
            else {
                at = claimed
                    .get(count)
                    .map_or(0, |lexeme| lexeme.2)
                    .max(start + 1);
                assert!(self.spec.bytes || text.is_char_boundary(at));
                lexemes.push((self.spec.invalid.index(), start, at));
                continue;
            };
            at = end;
            lexemes.extend(
                token
                    .terminal
                    .map(|terminal| (terminal.index(), start, end)),
            );
            match token.change {
                Some(ModeChange::Push(mode)) => modes.push(mode),
                Some(ModeChange::Pop) => _ = modes.pop(),
                None => {}
            }
        }
        lexemes.push((0, at, at));
        lexemes
    }

    fn longest(
        &self,
        text: &str,
        start: usize,
        mode: usize,
        accepts: impl Fn(usize) -> bool,
    ) -> Option<(&TokenSpec, usize)> {
        let rank = |token: &TokenSpec| {
            (
                matches!(token.pattern, Pattern::Literal(_)),
                token.priority,
                token.contextual,
            )
        };
        let ends = (start + 1..=text.len()).rev();
        ends.filter(|&end| self.spec.bytes || text.is_char_boundary(end))
            .find_map(|end| {
                let matching = self.matching(&text.as_bytes()[start..end]);
                let mut tokens: Vec<_> = matching
                    .iter()
                    .map(|&index| &self.spec.tokens[index])
                    .collect();
                tokens.retain(|token| token.modes.contains(&mode));
                tokens
                    .retain(|token| !token.contextual || accepts(token.terminal.unwrap().index()));
                tokens.sort_by_key(|token| Reverse(rank(token)));
                let is_tie =
                    |pair: &[&TokenSpec]| rank(pair[0]) == rank(pair[1]) && !pair[0].contextual;
                assert!(
                    !tokens.windows(2).any(is_tie),
                    "an overlap was not reported: {tokens:#?}"
                );
                Some((*tokens.first()?, end))
            })
    }
}
