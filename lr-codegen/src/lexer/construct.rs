//! A specification in; the automaton and the keywords of each mode out, or every mistake found.
//!
//! The regular expressions are made deterministic twice: first alone, to find their overlaps and
//! the keywords, and then with the remaining literals.

use std::collections::BTreeMap;

use super::alphabet::Alphabet;
use super::dfa::{Determinizer, Dfa, State};
use super::expr::{Expr, Sets};
use super::keywords::{self, Keyword, KeywordTable};
use super::limits::{Budget, Limit};
use super::nfa::{Nfa, NodeId, TokenId};
use super::overlap::{self, Ties};
use super::ranks::Ranks;
use super::spec::{LexerSpec, Pattern, TokenSpec};
use super::{Lexer, Mode, fall_back};

type TooLarge = (Limit, TokenId);

/// The patterns that are free of mistakes.
struct Patterns {
    /// Each token's expression and start node.
    tokens: Vec<Option<(Expr, NodeId)>>,
    nfa: Nfa,
    alphabet: Alphabet,
}

/// The tokens of one mode, by how they are matched.
#[derive(Default)]
struct Members {
    /// The start nodes of the tokens that share the mode's start state.
    shared: Vec<NodeId>,
    /// The contextual tokens that get a start state each.
    probes: Vec<(u32, NodeId)>,
    keywords: Vec<Keyword>,
    hosts: Vec<TokenId>,
}

impl Members {
    fn add(&mut self, token: &TokenSpec, start: NodeId) {
        match token.terminal {
            Some(terminal) if token.contextual => {
                self.probes.push((terminal.index() as u32, start))
            }
            _ => self.shared.push(start),
        }
    }

    fn add_keyword(&mut self, text: &str, terminal: u32, token: &TokenSpec, hosts: Vec<TokenId>) {
        self.keywords.push(Keyword {
            text: text.to_owned(),
            terminal,
            contextual: token.contextual,
        });
        for host in hosts {
            if !self.hosts.contains(&host) {
                self.hosts.push(host);
            }
        }
    }
}

pub(super) fn lexer(spec: &LexerSpec) -> Result<Lexer, Vec<syn::Error>> {
    let mut builder = Builder {
        spec,
        ranks: Ranks::new(spec),
        budget: Budget::new(),
        ties: Ties::new(),
        errors: Vec::new(),
    };
    let built = builder.build();
    let Builder {
        ranks,
        ties,
        mut errors,
        ..
    } = builder;
    for (token, (rival, text)) in ties {
        errors.push((
            token,
            overlap::error(&spec.tokens[token.0], &spec.tokens[rival.0], &text),
        ));
    }
    match built {
        Ok((alphabet, dfa, modes)) if errors.is_empty() => {
            let probes = modes.iter().any(|mode| !mode.probes.is_empty());
            let risky = fall_back::risky_states(&dfa, probes);
            return Ok(Lexer {
                spec: spec.clone(),
                ranks,
                alphabet,
                dfa,
                risky,
                modes,
            });
        }
        Ok(_) => {}
        Err((limit, token)) => errors.push((token, limit.error(&spec.tokens[token.0]))),
    }
    errors.sort_by_key(|(token, _)| *token);
    Err(errors.into_iter().map(|(_, error)| error).collect())
}

struct Builder<'a> {
    spec: &'a LexerSpec,
    ranks: Ranks,
    budget: Budget,
    ties: Ties,
    errors: Vec<(TokenId, syn::Error)>,
}

impl Builder<'_> {
    fn build(&mut self) -> Result<(Alphabet, Dfa, Vec<Mode>), TooLarge> {
        let patterns = self.patterns()?;
        let mut members = Vec::new();
        for mode in 0..self.spec.modes.len().max(1) {
            members.push(self.members(&patterns, mode)?);
        }
        let mut determinizer =
            Determinizer::new(&patterns.nfa, &patterns.alphabet, &mut self.budget);
        let mut modes = Vec::new();
        for members in members {
            let start = determinizer.start(&members.shared)?;
            let mut probes = Vec::new();
            for (terminal, node) in members.probes {
                probes.push((terminal, determinizer.start(&[node])?));
            }
            let keywords =
                (!members.keywords.is_empty()).then(|| KeywordTable::new(&members.keywords));
            modes.push(Mode {
                start,
                probes,
                keywords,
                hosts: members.hosts,
            });
        }
        let dfa = determinizer.finish();
        Ok((patterns.alphabet, dfa, modes))
    }

    fn patterns(&mut self) -> Result<Patterns, TooLarge> {
        let (mut sets, mut nfa, mut tokens) = (Sets::new(self.spec), Nfa::default(), Vec::new());
        // The token that adds the most to the sets of characters, and how much.
        let mut richest = (0, TokenId(0));
        for (index, token) in self.spec.tokens.iter().enumerate() {
            let (id, known_sets) = (TokenId(index), sets.bounds.len());
            tokens.push(match sets.expr(token) {
                Ok(expr) => {
                    self.budget
                        .spend(8 * expr.size())
                        .map_err(|limit| (limit, id))?;
                    let start = nfa.add(id, &expr);
                    Some((expr, start))
                }
                Err(errors) => {
                    self.errors
                        .extend(errors.into_iter().map(|error| (id, error)));
                    None
                }
            });
            richest = richest.max((sets.bounds.len() - known_sets, id));
        }
        let alphabet = Alphabet::new(&sets.bounds, self.spec.bytes, &mut self.budget)
            .map_err(|limit| (limit, richest.1))?;
        Ok(Patterns {
            tokens,
            nfa,
            alphabet,
        })
    }

    /// Sorts the tokens of `mode`, and notes the ties among them.
    fn members(&mut self, patterns: &Patterns, mode: usize) -> Result<Members, TooLarge> {
        let spec = self.spec;
        let mut members = Members::default();
        let mut literals = BTreeMap::<String, Vec<TokenId>>::new();
        for (index, token) in spec.tokens.iter().enumerate() {
            match (&patterns.tokens[index], &token.pattern) {
                (Some(_), _) if !token.modes.contains(&mode) => {}
                (Some((_, start)), Pattern::Regex(_)) => members.add(token, *start),
                (Some(_), Pattern::Literal(text)) => {
                    let text = if spec.case_insensitive {
                        text.to_ascii_lowercase()
                    } else {
                        text.clone()
                    };
                    literals.entry(text).or_default().push(TokenId(index));
                }
                (None, _) => {}
            }
        }
        let mut determinizer =
            Determinizer::new(&patterns.nfa, &patterns.alphabet, &mut self.budget);
        let start = determinizer.start(&members.shared)?;
        let regexes = determinizer.finish();
        overlap::among_regexes(spec, &regexes, &patterns.alphabet, &mut self.ties);

        for (text, tokens) in literals {
            if tokens.len() > 1 {
                overlap::among_literals(spec, &text, &tokens, &mut self.ties);
            }
            for &id in &tokens {
                let token = &spec.tokens[id.0];
                let Some((Expr::Units(sets), node)) = &patterns.tokens[id.0] else {
                    continue;
                };
                // Punctuation is matched faster by the automaton than by a look-up.
                let is_word = tokens.len() == 1 && text.chars().any(char::is_alphabetic);
                let keyword = token
                    .plain_terminal()
                    .filter(|_| is_word)
                    .and_then(|terminal| {
                        let states =
                            keywords::end_states(&regexes, &patterns.alphabet, start, sets);
                        Some((terminal, self.plain_winners(&regexes, &states)?))
                    });
                match keyword {
                    Some((terminal, hosts)) => members.add_keyword(&text, terminal, token, hosts),
                    None => members.add(token, *node),
                }
            }
        }
        Ok(members)
    }

    /// The token that wins in each of `states`, if each has one that is plain.
    fn plain_winners(&self, regexes: &Dfa, states: &[State]) -> Option<Vec<TokenId>> {
        let mut winners = Vec::new();
        for state in states {
            let winner = self.ranks.best(&regexes.matches[state.index()])?;
            self.spec.tokens[winner.0].plain_terminal()?;
            winners.push(winner);
        }
        Some(winners)
    }
}
