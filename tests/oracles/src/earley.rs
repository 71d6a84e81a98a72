//! Earley's recogniser (1970), which takes any grammar and knows nothing of precedence.

use std::collections::BTreeSet;

use lr_automaton::{Grammar, NonterminalId, Symbol, TerminalId};

/// Answers questions about the language of one entry point. Every rule must derive some text.
pub struct Earley<'a> {
    grammar: &'a Grammar,
    entry: usize,
    by_lhs: Vec<Vec<usize>>,
}

/// A production, how much of it has matched, and from which position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Dotted {
    production: usize,
    dot: usize,
    origin: usize,
}

impl Dotted {
    fn advanced(self) -> Self {
        Self {
            dot: self.dot + 1,
            ..self
        }
    }
}

/// The items that hold at each position of the input.
type Chart = Vec<BTreeSet<Dotted>>;

impl<'a> Earley<'a> {
    /// A recogniser for entry point number `entry`.
    pub fn new(grammar: &'a Grammar, entry: usize) -> Self {
        let mut by_lhs = vec![Vec::new(); grammar.nonterminals.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            by_lhs[production.lhs.index()].push(index);
        }
        Self {
            grammar,
            entry,
            by_lhs,
        }
    }

    /// Whether `input` is a sentence.
    pub fn accepts(&self, input: &[TerminalId]) -> bool {
        self.chart(input)[input.len()].contains(&self.finish())
    }

    /// The terminals with which some sentence goes on after `prefix`, in ascending order.
    /// [`TerminalId::END`] is among them if `prefix` is a sentence.
    pub fn next_terminals(&self, prefix: &[TerminalId]) -> Vec<TerminalId> {
        let mut next = BTreeSet::new();
        for &item in &self.chart(prefix)[prefix.len()] {
            if let Some(Symbol::Terminal(id)) = self.after_dot(item) {
                next.insert(id);
            } else if item == self.finish() {
                next.insert(TerminalId::END);
            }
        }
        next.into_iter().collect()
    }

    /// The position of the first terminal that no sentence has there, where the end counts as a
    /// terminal; or `None` for a sentence.
    pub fn first_error(&self, input: &[TerminalId]) -> Option<usize> {
        let chart = self.chart(input);
        let stuck = chart[1..].iter().position(BTreeSet::is_empty);
        let is_unfinished = !chart[input.len()].contains(&self.finish());
        stuck.or(is_unfinished.then_some(input.len()))
    }

    /// Whether `input` has more than one parse tree.
    pub fn has_two_trees(&self, input: &[TerminalId]) -> bool {
        let chart = self.chart(input);
        // Every item that is visited is part of a tree, so any choice on the way makes a second.
        let mut pending = vec![(self.finish(), input.len())];
        let mut seen = BTreeSet::new();
        while let Some((item, end)) = pending.pop() {
            if item.dot == 0 || !chart[end].contains(&item) || !seen.insert((item, end)) {
                continue;
            }
            let before = Dotted {
                dot: item.dot - 1,
                ..item
            };
            let Some(Symbol::Nonterminal(wanted)) = self.after_dot(before) else {
                pending.push((before, end - 1));
                continue;
            };
            let fits = |child: &&Dotted| {
                self.completes(**child) == Some(wanted) && chart[child.origin].contains(&before)
            };
            match chart[end].iter().filter(fits).collect::<Vec<_>>()[..] {
                [&child] => pending.extend([(child, end), (before, child.origin)]),
                _ => return true,
            }
        }
        false
    }

    fn start(&self) -> Dotted {
        Dotted {
            production: self.entry,
            dot: 0,
            origin: 0,
        }
    }

    /// The item that holds after a whole sentence.
    fn finish(&self) -> Dotted {
        self.start().advanced()
    }

    fn after_dot(&self, item: Dotted) -> Option<Symbol> {
        self.grammar.productions[item.production]
            .rhs
            .get(item.dot)
            .copied()
    }

    fn completes(&self, item: Dotted) -> Option<NonterminalId> {
        self.after_dot(item)
            .is_none()
            .then_some(self.grammar.productions[item.production].lhs)
    }

    /// The items of `set` that wait for `symbol`, moved over it.
    fn advance(&self, set: &BTreeSet<Dotted>, symbol: Symbol) -> Vec<Dotted> {
        set.iter()
            .filter(|item| self.after_dot(**item) == Some(symbol))
            .map(|item| item.advanced())
            .collect()
    }

    fn chart(&self, input: &[TerminalId]) -> Chart {
        let mut chart = Chart::new();
        self.push_set(&mut chart, vec![self.start()]);
        for (position, &terminal) in input.iter().enumerate() {
            let scanned = self.advance(&chart[position], Symbol::Terminal(terminal));
            self.push_set(&mut chart, scanned);
        }
        chart
    }

    fn push_set(&self, chart: &mut Chart, mut pending: Vec<Dotted>) {
        let origin = chart.len();
        chart.push(BTreeSet::new());
        let mut predicted = BTreeSet::new();
        let mut matched_empty = BTreeSet::new();
        while let Some(item) = pending.pop() {
            if !chart[origin].insert(item) {
                continue;
            }
            if let Some(lhs) = self.completes(item) {
                pending.extend(self.advance(&chart[item.origin], Symbol::Nonterminal(lhs)));
                if item.origin == origin {
                    matched_empty.insert(lhs);
                }
            } else if let Some(Symbol::Nonterminal(wanted)) = self.after_dot(item) {
                if predicted.insert(wanted) {
                    let productions = self.by_lhs[wanted.index()].iter();
                    pending.extend(productions.map(|&production| Dotted {
                        production,
                        dot: 0,
                        origin,
                    }));
                }
                if matched_empty.contains(&wanted) {
                    pending.push(item.advanced());
                }
            }
        }
    }
}
