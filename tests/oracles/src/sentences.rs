//! Random sentences of a grammar, and near misses.

use lr_automaton::{Grammar, NonterminalId, Production, Symbol, TerminalId};

use crate::Rng;

/// Derives random sentences. Precedence plays no part, so a parser may reject some of them.
pub struct Sentences<'a> {
    /// The productions of each nonterminal that derive some text. Always taking the first ends.
    choices: Vec<Vec<&'a Production>>,
}

impl<'a> Sentences<'a> {
    /// Prepares to derive from `grammar`.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut choices = vec![Vec::new(); grammar.nonterminals.len()];
        let mut waiting: Vec<&Production> = grammar.productions.iter().collect();
        loop {
            let is_known = |symbol: &Symbol| match symbol {
                Symbol::Terminal(_) => true,
                Symbol::Nonterminal(id) => !choices[id.index()].is_empty(),
            };
            let ready: Vec<&Production>;
            (ready, waiting) = waiting
                .iter()
                .partition(|production| production.rhs.iter().all(is_known));
            if ready.is_empty() {
                return Self { choices };
            }
            for production in ready {
                choices[production.lhs.index()].push(production);
            }
        }
    }

    /// A sentence of an entry point, from at most `free_choices` random steps and then short ones.
    pub fn draw(&self, rng: &mut Rng, entry: usize, mut free_choices: usize) -> Vec<TerminalId> {
        let mut sentence = Vec::new();
        let mut pending = vec![Symbol::Nonterminal(NonterminalId::new(entry))];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(id) => sentence.push(id),
                Symbol::Nonterminal(id) => {
                    let choices = &self.choices[id.index()];
                    let production = if free_choices > 0 {
                        *rng.pick(choices)
                    } else {
                        choices[0]
                    };
                    free_choices = free_choices.saturating_sub(1);
                    pending.extend(production.rhs.iter().rev());
                }
            }
        }
        sentence
    }
}

/// `sentence` with one terminal inserted, removed or replaced. That may still be a sentence.
pub fn mutate(rng: &mut Rng, grammar: &Grammar, sentence: &[TerminalId]) -> Vec<TerminalId> {
    let mut mutant = sentence.to_vec();
    let position = rng.between(0, mutant.len());
    let removes = position < mutant.len() && !rng.one_in(3);
    if removes {
        mutant.remove(position);
    }
    if grammar.terminals.len() > 1 && (!removes || rng.one_in(2)) {
        let terminal = rng.between(1, grammar.terminals.len() - 1);
        mutant.insert(position, TerminalId::new(terminal));
    }
    mutant
}
