//! A specification in; its sound patterns out, as one nondeterministic automaton over one alphabet.

use super::alphabet::Alphabet;
use super::expr::{Expr, Sets};
use super::limits::{Budget, TooLarge};
use super::nfa::{Nfa, NodeId, TokenId};
use super::spec::LexerSpec;

/// The steps that each node of the automaton counts for.
const STEPS_PER_NODE: usize = 8;

pub(super) struct Patterns {
    /// Each token's expression and start node, or `None` if its pattern has a mistake.
    pub tokens: Vec<Option<(Expr, NodeId)>>,
    pub nfa: Nfa,
    pub alphabet: Alphabet,
}

impl Patterns {
    /// Leaves out each pattern that has mistakes, and adds those to `errors`.
    pub fn new(
        spec: &LexerSpec,
        budget: &mut Budget,
        errors: &mut Vec<(TokenId, syn::Error)>,
    ) -> Result<Self, TooLarge> {
        let mut sets = Sets::new(spec);
        let mut nfa = Nfa::default();
        let mut tokens = Vec::new();
        // The most sets of characters that one token adds, and that token.
        let mut richest = (0, TokenId(0));
        for (index, token) in spec.tokens.iter().enumerate() {
            let (id, known_sets) = (TokenId(index), sets.bounds.count());
            match sets.expr(token) {
                Ok(expr) => {
                    let steps = STEPS_PER_NODE * expr.size();
                    budget.spend(steps).map_err(|limit| (limit, id))?;
                    let start = nfa.add(id, &expr);
                    tokens.push(Some((expr, start)));
                }
                Err(mistakes) => {
                    errors.extend(mistakes.into_iter().map(|error| (id, error)));
                    tokens.push(None);
                }
            }
            richest = richest.max((sets.bounds.count() - known_sets, id));
        }
        let alphabet = Alphabet::new(&sets.bounds, spec.bytes, budget);
        let alphabet = alphabet.map_err(|limit| (limit, richest.1))?;
        Ok(Self {
            tokens,
            nfa,
            alphabet,
        })
    }
}
