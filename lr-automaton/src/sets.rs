//! Nullable, FIRST and FOLLOW, each in time linear in the size of the grammar.

use crate::collections::{BitMatrix, Pairs, bits, digraph};
use crate::derivations::nullable;
use crate::{Grammar, NonterminalId, Symbol, TerminalId};

/// A set of terminals, borrowed from whatever computed it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TerminalSet<'a>(pub(crate) &'a [u64]);

impl<'a> TerminalSet<'a> {
    /// Whether it holds `terminal`.
    #[inline(always)]
    pub fn contains(self, terminal: TerminalId) -> bool {
        bits::contains(self.0, terminal.index())
    }

    /// Its terminals, in ascending order.
    pub fn iter(self) -> impl Iterator<Item = TerminalId> + 'a {
        bits::members(self.0).map(TerminalId::new)
    }
}

/// The textbook sets of every nonterminal.
#[derive(Debug, Clone)]
pub struct Sets {
    nullable: Vec<bool>,
    first: BitMatrix,
    follow: BitMatrix,
}

impl Sets {
    /// Computes them all.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let first = first_sets(grammar, &nullable);
        let follow = follow_sets(grammar, &nullable, &first);
        Self {
            nullable,
            first,
            follow,
        }
    }

    /// Whether it derives the empty text.
    pub fn nullable(&self, nonterminal: NonterminalId) -> bool {
        self.nullable[nonterminal.index()]
    }

    /// The terminals that its texts can start with.
    pub fn first(&self, nonterminal: NonterminalId) -> TerminalSet<'_> {
        TerminalSet(self.first.row(nonterminal.index()))
    }

    /// The terminals that can come after it, [`TerminalId::END`] included.
    pub fn follow(&self, nonterminal: NonterminalId) -> TerminalSet<'_> {
        TerminalSet(self.follow.row(nonterminal.index()))
    }
}

fn first_sets(grammar: &Grammar, nullable: &[bool]) -> BitMatrix {
    let mut first = BitMatrix::new(nullable.len(), grammar.terminals.len());
    let mut starts_with = Pairs::default();
    for production in &grammar.productions {
        let lhs = production.lhs.index();
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Terminal(terminal) => {
                    bits::insert(first.row_mut(lhs), terminal.index());
                    break;
                }
                Symbol::Nonterminal(nonterminal) => {
                    starts_with.add(lhs, nonterminal.index());
                    if !nullable[nonterminal.index()] {
                        break;
                    }
                }
            }
        }
    }
    digraph::propagate(&starts_with.into_rows(nullable.len()), &mut first);
    first
}

fn follow_sets(grammar: &Grammar, nullable: &[bool], first: &BitMatrix) -> BitMatrix {
    let mut follow = BitMatrix::new(nullable.len(), grammar.terminals.len());
    for entry in 0..grammar.entries {
        bits::insert(follow.row_mut(entry), TerminalId::END.index());
    }
    let mut ends = Pairs::default();
    let mut first_of_rest = bits::empty(grammar.terminals.len());
    for production in &grammar.productions {
        first_of_rest.fill(0);
        let mut rest_is_nullable = true;
        for &symbol in production.rhs.iter().rev() {
            match symbol {
                Symbol::Terminal(terminal) => {
                    first_of_rest.fill(0);
                    bits::insert(&mut first_of_rest, terminal.index());
                    rest_is_nullable = false;
                }
                Symbol::Nonterminal(nonterminal) => {
                    let nonterminal = nonterminal.index();
                    bits::union(follow.row_mut(nonterminal), &first_of_rest);
                    if rest_is_nullable {
                        ends.add(nonterminal, production.lhs.index());
                    }
                    if !nullable[nonterminal] {
                        first_of_rest.fill(0);
                        rest_is_nullable = false;
                    }
                    bits::union(&mut first_of_rest, first.row(nonterminal));
                }
            }
        }
    }
    digraph::propagate(&ends.into_rows(nullable.len()), &mut follow);
    follow
}
