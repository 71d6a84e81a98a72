//! LALR(1) lookaheads by DeRemer and Pennello (1982), on the LR(0) automaton or any split of it.
//!
//! Their *includes* and *lookback* relations each span a path that spells a right side. Here such
//! a path is taken one transition at a time, through the nodes of the kernel items on it. Paths
//! thus share their steps, and every item gets its lookaheads, not only the complete ones.

use super::{Automaton, Cores};
use crate::collections::{BitMatrix, Jagged, Pairs, bits, digraph, filled};
use crate::derivations::nullable;
use crate::{Grammar, Symbol, TerminalId};

/// A set of terminals for each node of each state.
#[derive(Debug, Clone)]
pub(crate) struct NodeSets {
    /// The row of each state's first node, and then the number of rows.
    first_node: Box<[u32]>,
    sets: BitMatrix,
    terminals: usize,
}

impl NodeSets {
    /// The lookaheads of every node.
    pub fn new(grammar: &Grammar, cores: &Cores, automaton: &Automaton) -> Self {
        let relations = Relations::new(grammar, cores, automaton);
        let mut nodes = relations.read_sets();
        for entry in 0..grammar.entries {
            bits::insert(
                nodes.sets.row_mut(nodes.first_node[entry] as usize),
                TerminalId::END.index(),
            );
        }
        let mut edges = relations.includes;
        add_steps(cores, automaton, &nodes.first_node, &mut edges);
        digraph::propagate(&edges.into_rows(nodes.count()), &mut nodes.sets);
        nodes
    }

    fn count(&self) -> usize {
        self.first_node[self.first_node.len() - 1] as usize
    }

    /// The position of a node among those of all states.
    #[inline(always)]
    pub fn position(&self, state: usize, node: usize) -> usize {
        self.first_node[state] as usize + node
    }

    pub fn get(&self, state: usize, node: usize) -> &[u64] {
        self.sets.row(self.position(state, node))
    }

    pub fn get_mut(&mut self, state: usize, node: usize) -> &mut [u64] {
        self.sets.row_mut(self.position(state, node))
    }

    /// Cuts the set of one state and node down to that of another, and tells whether it shrank.
    pub fn intersect(&mut self, cut: (usize, usize), other: (usize, usize)) -> bool {
        self.sets
            .intersect_rows(self.position(cut.0, cut.1), self.position(other.0, other.1))
    }

    /// The sets of each state's reductions, state after state.
    pub fn of_reductions(&self, cores: &Cores, automaton: &Automaton) -> BitMatrix {
        let mut lookaheads = BitMatrix::new(0, self.terminals);
        for state in 0..automaton.state_count() {
            for reduction in cores.reductions.row(automaton.core(state)) {
                lookaheads.push(self.get(state, reduction.node as usize));
            }
        }
        lookaheads
    }
}

/// What holds between the nodes and gotos within each state.
pub(super) struct Relations {
    terminals: usize,
    first_node: Box<[u32]>,
    /// The position of each goto's node, and the core that the goto leads to.
    gotos: Vec<(u32, u32)>,
    /// For each core, the terminals that it shifts, at once or after empty reductions.
    reads: BitMatrix,
    /// Edges from the node of a goto on `A` to each node with an item `B → α • A β`, `β` nullable.
    pub includes: Pairs,
}

impl Relations {
    pub fn new(grammar: &Grammar, cores: &Cores, automaton: &Automaton) -> Self {
        let states = automaton.state_count();
        let nullable = nullable(grammar);
        let nullable_from = nullable_suffixes(grammar, &nullable);
        let mut first_node = filled(0, states + 1);
        let (mut gotos, mut includes) = (Vec::new(), Pairs::default());
        let core_of = automaton.cores.as_slice();
        let kernel_starts = cores.kernels.starts();
        for state in 0..states {
            let core = core_of[state] as usize;
            let first = first_node[state] as usize;
            first_node[state + 1] = first_node[state] + cores.node_counts[core];
            let symbols = cores.symbols.row(core);
            let sources = cores.sources.row(core);
            let targets = automaton.targets.row(state);
            let mut goto = first + cores.kernels.row(core).len();
            let (mut at, count, mut source) = (0, symbols.len(), 0);
            while at < count {
                let target = core_of[targets[at] as usize] as usize;
                if let Symbol::Nonterminal(_) = symbols[at] {
                    for (offset, item) in cores.kernels.row(target).iter().enumerate() {
                        if item.dot >= nullable_from[item.production.index()] {
                            includes.add(goto, first + sources[source + offset] as usize);
                        }
                    }
                    gotos.push((goto as u32, target as u32));
                    goto += 1;
                }
                source += (kernel_starts[target + 1] - kernel_starts[target]) as usize;
                at += 1;
            }
        }
        let reads = reads(grammar, cores, automaton, &nullable);
        Self {
            terminals: grammar.terminals.len(),
            first_node,
            gotos,
            reads,
            includes,
        }
    }

    /// The Read set at the node of each goto, and nothing at the kernel's nodes.
    pub fn read_sets(&self) -> NodeSets {
        let nodes = self.first_node[self.first_node.len() - 1] as usize;
        let mut sets = BitMatrix::new(nodes, self.terminals);
        for &(node, target) in &self.gotos {
            sets.row_mut(node as usize)
                .copy_from_slice(self.reads.row(target as usize));
        }
        NodeSets {
            first_node: self.first_node.clone(),
            sets,
            terminals: self.terminals,
        }
    }

    /// The lookaheads that each node has whatever those of its state's kernel are, and the
    /// edges of [`Self::includes`] by node.
    pub fn into_spontaneous(self) -> (NodeSets, Jagged<u32>) {
        let mut nodes = self.read_sets();
        let includes = self.includes.into_rows(nodes.count());
        digraph::propagate(&includes, &mut nodes.sets);
        (nodes, includes)
    }
}

/// For each production, the least dot after which all symbols are nullable.
fn nullable_suffixes(grammar: &Grammar, nullable: &[bool]) -> Box<[u32]> {
    let is_solid =
        |symbol: &Symbol| !matches!(symbol, Symbol::Nonterminal(id) if nullable[id.index()]);
    let mut dots = filled(0, grammar.productions.len());
    for (index, production) in grammar.productions.iter().enumerate() {
        if let Some(last) = production.rhs.iter().rposition(is_solid) {
            dots[index] = last as u32 + 1;
        }
    }
    dots
}

/// The Read set of a goto depends only on the core that it leads to, so it is computed by core.
fn reads(grammar: &Grammar, cores: &Cores, automaton: &Automaton, nullable: &[bool]) -> BitMatrix {
    let mut sets = BitMatrix::new(cores.count(), grammar.terminals.len());
    let mut edges = Pairs::default();
    let mut seen = filled(false, cores.count());
    for state in 0..automaton.state_count() {
        let core = automaton.core(state);
        if std::mem::replace(&mut seen[core], true) {
            continue;
        }
        let symbols = cores.symbols.row(core);
        let targets = automaton.targets.row(state);
        let set = sets.row_mut(core);
        let (mut at, count) = (0, symbols.len());
        while at < count {
            match symbols[at] {
                Symbol::Terminal(id) => bits::insert(set, id.index()),
                Symbol::Nonterminal(id) if nullable[id.index()] => {
                    edges.add(core, automaton.core(targets[at] as usize));
                }
                Symbol::Nonterminal(_) => {}
            }
            at += 1;
        }
    }
    digraph::propagate(&edges.into_rows(cores.count()), &mut sets);
    sets
}

/// Adds an edge from each kernel item to the node that it comes from in each predecessor.
fn add_steps(cores: &Cores, automaton: &Automaton, first_node: &[u32], edges: &mut Pairs) {
    let core_of = automaton.cores.as_slice();
    let kernel_starts = cores.kernels.starts();
    for state in 0..automaton.state_count() {
        let sources = cores.sources.row(core_of[state] as usize);
        let targets = automaton.targets.row(state);
        let (mut at, count, mut source) = (0, targets.len(), 0);
        while at < count {
            let core = core_of[targets[at] as usize] as usize;
            let mut node = first_node[targets[at] as usize];
            let end = node + kernel_starts[core + 1] - kernel_starts[core];
            while node < end {
                edges.add(
                    node as usize,
                    (first_node[state] + sources[source]) as usize,
                );
                node += 1;
                source += 1;
            }
            at += 1;
        }
    }
}
