//! Finds the pairs of tokens that match the same text with nothing to choose between them.

use super::alphabet::Alphabet;
use super::dfa::{Dfa, State};
use super::nfa::TokenId;
use super::spec::{LexerSpec, Pattern, TokenSpec};

/// The most characters of an example that a message shows.
const MAX_EXAMPLE: usize = 200;

/// For each token, if it ties with an earlier one: the first such rival, and a text of both.
pub(super) type Ties = [Option<(TokenId, String)>];

/// Adds the ties among the regular expressions of `dfa`, each with a shortest text.
pub(super) fn among_regexes(spec: &LexerSpec, dfa: &Dfa, alphabet: &Alphabet, ties: &mut Ties) {
    for (state, tokens) in dfa.matches.iter().enumerate() {
        if tokens.len() > 1 {
            add_ties(spec, tokens, ties, &|| {
                example(spec, dfa, alphabet, State(state as u16))
            });
        }
    }
}

/// Adds the ties among `tokens`, which are literals of one mode that all match `text`.
pub(super) fn among_literals(spec: &LexerSpec, text: &str, tokens: &[TokenId], ties: &mut Ties) {
    add_ties(spec, tokens, ties, &|| format!("{text:?}"));
}

fn add_ties(spec: &LexerSpec, tokens: &[TokenId], ties: &mut Ties, text: &dyn Fn() -> String) {
    let mut firsts: Vec<TokenId> = Vec::new();
    for &token in tokens {
        if !spec.tokens[token.0].contextual {
            let priority = spec.tokens[token.0].priority;
            match firsts
                .iter()
                .find(|first| spec.tokens[first.0].priority == priority)
            {
                Some(&first) if ties[token.0].is_none() => ties[token.0] = Some((first, text())),
                Some(_) => {}
                None => firsts.push(token),
            }
        }
    }
}

/// The error at `token`, which matches `text` as the earlier `rival` does.
pub(super) fn error(token: &TokenSpec, rival: &TokenSpec, text: &str) -> syn::Error {
    let (name, priority) = (&token.name, token.priority.saturating_add(1));
    let rival_name = match (rival.terminal, &rival.pattern) {
        (Some(_), _) => rival.name.clone(),
        (None, Pattern::Literal(text)) => format!("the skip of {text:?}"),
        (None, Pattern::Regex(pattern)) => {
            format!("the skip of `{}`", pattern.replace('\n', "\\n"))
        }
    };
    let message = format!(
        "{name} and {rival_name} both match the text {text}\n\
         help: put `#[priority({priority})]` on the one that should win, or change a pattern so \
         that no text matches both"
    );
    syn::Error::new(token.span, message)
}

/// A shortest text that leads to `state`, as a Rust literal.
fn example(spec: &LexerSpec, dfa: &Dfa, alphabet: &Alphabet, mut state: State) -> String {
    let mut units = Vec::new();
    while let Some((before, class)) = dfa.origins[state.index()] {
        units.push(alphabet.examples[class as usize]);
        state = before;
    }
    let more = if units.len() > MAX_EXAMPLE { "…" } else { "" };
    let units = units.into_iter().rev().take(MAX_EXAMPLE);
    if spec.bytes {
        let bytes: Vec<u8> = units.map(|unit| unit as u8).collect();
        format!("\"{}\"{more}", bytes.escape_ascii())
    } else {
        format!(
            "{:?}{more}",
            units.filter_map(char::from_u32).collect::<String>()
        )
    }
}
