//! Seeded random sentences of a grammar. The same seed gives the same sentences on every machine.
//!
//! A sentence starts as the shortest one, with some *slack*: the tokens that it may gain. Each
//! nonterminal picks a production that fits its slack and shares the rest among its symbols.

use crate::shortest::{Prices, Shortest};
use crate::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// The most tokens that a sampled sentence may have.
pub const MAX_SENTENCE_TOKENS: usize = 1_000_000;

/// `error` costs more than any sentence may, so it is never chosen.
const PRICES: Prices = Prices {
    token: 1,
    error: MAX_SENTENCE_TOKENS as u32 + 1,
    empty: 0,
};

/// Random choices allowed for each token asked for. Cycles and empty rules gain no token, so
/// only this makes a derivation end.
const CHOICES_PER_TOKEN: usize = 200;

/// A source of random sentences. They follow the productions alone and ignore precedence.
pub struct Sampler<'g> {
    grammar: &'g Grammar,
    shortest: Shortest,
    /// Which nonterminals derive texts of any length, or nearly so: they reach a recursion.
    grows: Vec<bool>,
    state: u64,
}

impl<'g> Sampler<'g> {
    /// A sampler whose sentences depend on `grammar` and `seed` alone.
    pub fn new(grammar: &'g Grammar, seed: u64) -> Self {
        let shortest = Shortest::new(grammar, PRICES);
        let grows = reach_recursion(grammar, &shortest);
        Self {
            grammar,
            shortest,
            grows,
            state: seed,
        }
    }

    /// A sentence of entry point `entry` with at most `size` tokens, and usually nearly so many.
    /// If every sentence is longer, it is a shortest one.
    ///
    /// `None` if every sentence holds `error` or has more than [`MAX_SENTENCE_TOKENS`] tokens.
    pub fn sentence(&mut self, entry: usize, size: usize) -> Option<Vec<TerminalId>> {
        self.phrase(NonterminalId::new(entry), size)
    }

    /// As [`Self::sentence`], from any nonterminal.
    pub(crate) fn phrase(&mut self, root: NonterminalId, size: usize) -> Option<Vec<TerminalId>> {
        let least = self.least(root);
        if least > MAX_SENTENCE_TOKENS {
            return None;
        }
        let size = size.clamp(least, MAX_SENTENCE_TOKENS);
        let mut choices = (size + 1) * CHOICES_PER_TOKEN;
        let mut tokens = Vec::new();
        let mut pending = vec![(Symbol::Nonterminal(root), size - least)];
        let mut growing = usize::from(self.grows[root.index()]);
        // Slack that a symbol leaves unused passes to the next one.
        let mut spare = 0;
        while let Some((symbol, share)) = pending.pop() {
            spare += share;
            let id = match symbol {
                Symbol::Terminal(id) => {
                    tokens.push(id);
                    continue;
                }
                Symbol::Nonterminal(id) => id,
            };
            growing -= usize::from(self.grows[id.index()]);
            let production = if choices > 0 {
                choices -= 1;
                let is_last = growing == 0 && self.grows[id.index()];
                self.choose(id, spare, is_last).or(self.shortest.best(id))?
            } else if self.least(id) == 0 {
                continue;
            } else {
                self.shortest.best(id)?
            };
            spare -= self.shortest.production(production) as usize - self.least(id);
            growing += self.share_out(production, &mut spare, &mut pending);
        }
        Some(tokens)
    }

    /// A number below `bound`, by SplitMix64.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) % bound as u64) as usize
    }

    fn least(&self, id: NonterminalId) -> usize {
        self.shortest.symbol(Symbol::Nonterminal(id)) as usize
    }

    fn can_grow(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.grows[id.index()])
    }

    /// A weighted choice among the productions of `id`. `last` says that it can use up the slack
    /// and no later symbol can. `None` if none has any weight.
    fn choose(&mut self, id: NonterminalId, slack: usize, last: bool) -> Option<ProductionId> {
        let mut total = 0;
        for &production in self.shortest.productions_of(id) {
            total += self.weight(production, slack, last);
        }
        let mut lot = self.below(total.max(1));
        for &production in self.shortest.productions_of(id) {
            match lot.checked_sub(self.weight(production, slack, last)) {
                Some(rest) => lot = rest,
                None => return Some(production),
            }
        }
        None
    }

    fn weight(&self, id: ProductionId, slack: usize, last: bool) -> usize {
        let production = &self.grammar[id];
        let gain = self.shortest.production(id) as usize - self.least(production.lhs);
        if gain > slack {
            return 0;
        }
        let grows = production.rhs.iter().any(|&symbol| self.can_grow(symbol));
        let left = slack - gain;
        match (grows, gain) {
            (true, 0) => 256,
            // Little slack is kept for the rules further down, or a long chain of precedence
            // levels would spend it all on its first operators.
            (true, _) => 256 * slack.min(64) / (slack.min(64) + 6),
            (false, _) if last => 256 / (1 + left.min(16).pow(2)),
            (false, _) => 1 + 256 / (1 + left),
        }
    }

    /// Queues the symbols of a production, and gives those that can grow a random part of the
    /// slack. Returns how many can.
    fn share_out(
        &mut self,
        id: ProductionId,
        slack: &mut usize,
        pending: &mut Vec<(Symbol, usize)>,
    ) -> usize {
        let rhs = &self.grammar[id].rhs;
        let growing = rhs.iter().filter(|&&symbol| self.can_grow(symbol)).count();
        let mut takers = growing;
        for &symbol in rhs.iter().rev() {
            let mut share = 0;
            if self.can_grow(symbol) {
                share = match takers {
                    1 => *slack,
                    _ => self.below(2 * *slack / takers + 1),
                };
                takers -= 1;
                *slack -= share;
            }
            pending.push((symbol, share));
        }
        growing
    }
}

/// Which nonterminals are left once those with only finitely many derivations are peeled off.
fn reach_recursion(grammar: &Grammar, shortest: &Shortest) -> Vec<bool> {
    let mut users = vec![Vec::new(); grammar.nonterminals.len()];
    let mut open = vec![0; grammar.nonterminals.len()];
    for (index, production) in grammar.productions.iter().enumerate() {
        if shortest.production(ProductionId::new(index)) as usize > MAX_SENTENCE_TOKENS {
            continue;
        }
        for symbol in &production.rhs {
            if let Symbol::Nonterminal(used) = symbol {
                users[used.index()].push(production.lhs.index());
                open[production.lhs.index()] += 1;
            }
        }
    }
    let mut finite: Vec<usize> = (0..open.len()).filter(|&id| open[id] == 0).collect();
    while let Some(id) = finite.pop() {
        for &user in &users[id] {
            open[user] -= 1;
            if open[user] == 0 {
                finite.push(user);
            }
        }
    }
    open.iter().map(|&count| count > 0).collect()
}
