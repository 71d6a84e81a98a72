//! How the lookaheads of a state's nodes follow from those of its kernel. This is the same for
//! all states of a core: `always_follows` and `follow_kernel_items` in Denny and Malloy (2010).

use super::lalr::Relations;
use super::{Automaton, Cores, NodeSets};
use crate::Grammar;
use crate::collections::{Jagged, NONE, Pairs, filled};

pub(super) struct Inheritance {
    spontaneous: NodeSets,
    /// By the position of a node in `spontaneous`.
    inherited: Jagged<u32>,
}

impl Inheritance {
    pub fn new(grammar: &Grammar, cores: &Cores, lr0: &Automaton) -> Self {
        let (spontaneous, includes) = Relations::new(grammar, cores, lr0).into_spontaneous();
        let nodes = includes.row_count();
        let heirs = reversed(&includes);
        let mut inherited = Pairs::default();
        let mut reached_from = filled(NONE, nodes);
        let mut pending = Vec::new();
        for core in 0..cores.count() {
            for item in 0..cores.kernels.row(core).len() {
                let root = spontaneous.position(core, item) as u32;
                pending.push(root);
                while let Some(node) = pending.pop() {
                    inherited.add(node as usize, item);
                    for &heir in heirs.row(node as usize) {
                        if std::mem::replace(&mut reached_from[heir as usize], root) != root {
                            pending.push(heir);
                        }
                    }
                }
            }
        }
        Self {
            spontaneous,
            inherited: inherited.into_rows(nodes),
        }
    }

    /// The lookaheads that a node has in every state of its core.
    pub fn spontaneous(&self, core: usize, node: usize) -> &[u64] {
        self.spontaneous.get(core, node)
    }

    /// The kernel items whose lookaheads a node has as well, in ascending order.
    pub fn inherited(&self, core: usize, node: usize) -> &[u32] {
        self.inherited.row(self.spontaneous.position(core, node))
    }
}

fn reversed(graph: &Jagged<u32>) -> Jagged<u32> {
    let mut edges = Pairs::default();
    for from in 0..graph.row_count() {
        for &to in graph.row(from) {
            edges.add(to as usize, from);
        }
    }
    edges.into_rows(graph.row_count())
}
