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
        let mut lexemes = Vec::new();
        let mut modes = Vec::new();
        let mut at = 0;
        if text.starts_with('\u{feff}') && self.longest(text, 0, 0, |_| false).is_none() {
            at = '\u{feff}'.len_utf8();
        }
        while at < text.len() {
            let start = at;
            let count = lexemes.len();
            let mode = modes.last().copied().unwrap_or(0);
            let Some((token, end)) =
                self.longest(text, at, mode, |terminal| accepts(terminal, count))
            else {
                let claimed_end = claimed.get(count).map_or(0, |&(_, _, end)| end);
                at = claimed_end.max(start + 1);
                assert!(self.spec.bytes || text.is_char_boundary(at));
                lexemes.push((self.spec.invalid.index(), start, at));
                continue;
            };
            at = end;
            if let Some(terminal) = token.terminal {
                lexemes.push((terminal.index(), start, end));
            }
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
        let is_allowed = |token: &&TokenSpec| {
            token.modes.contains(&mode)
                && (!token.contextual || accepts(token.terminal.unwrap().index()))
        };
        (start + 1..=text.len())
            .rev()
            .filter(|&end| self.spec.bytes || text.is_char_boundary(end))
            .find_map(|end| {
                let matching = self.matching(&text.as_bytes()[start..end]);
                let tokens = matching.iter().map(|&index| &self.spec.tokens[index]);
                Some((winner(tokens.filter(is_allowed).collect())?, end))
            })
    }
}

/// Which of `tokens`, that all match one text, is taken.
fn winner(mut tokens: Vec<&TokenSpec>) -> Option<&TokenSpec> {
    let rank = |token: &TokenSpec| {
        let is_literal = matches!(token.pattern, Pattern::Literal(_));
        (is_literal, token.priority, token.contextual)
    };
    tokens.sort_by_key(|token| Reverse(rank(token)));
    let is_tie = |pair: &[&TokenSpec]| rank(pair[0]) == rank(pair[1]) && !pair[0].contextual;
    assert!(
        !tokens.windows(2).any(is_tie),
        "an overlap was not reported: {tokens:#?}"
    );
    tokens.first().copied()
}
