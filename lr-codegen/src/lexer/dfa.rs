//! The nondeterministic automaton in; a deterministic one out, by the subset construction.
//!
//! A subset holds only the nodes that read or match, which leaves the automata of ordinary tokens
//! minimal or nearly so. No pass minimises them.

use lr_automaton::{Interner, sorted};

use super::alphabet::{Alphabet, Class};
use super::limits::{Budget, Limit, MAX_LEXER_STATES, TooLarge};
use super::nfa::{Nfa, Node, NodeId, TokenId};

// What each kind of work counts for, roughly in proportion to its time.
const STEPS_PER_EDGE: usize = 8;
const STEPS_PER_CLOSURE_NODE: usize = 4;
const STEPS_PER_KERNEL_NODE: usize = 2;
const CELLS_PER_STEP: usize = 4;

/// A state of the deterministic automaton. States are numbered breadth first from each start.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State(pub u16);

impl State {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub(super) struct Dfa {
    /// For each state, the classes that lead anywhere, in order, and where to.
    pub edges: Vec<Vec<(Class, State)>>,
    /// For each state, the tokens that match on reaching it, in source order.
    pub matches: Vec<Vec<TokenId>>,
    /// For each state but a start, the last step of a shortest way to it.
    pub origins: Vec<Option<(State, Class)>>,
}

impl Dfa {
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    pub fn target(&self, state: State, class: Class) -> State {
        let mut edges = &self.edges[state.index()][..];
        while let [_, _, ..] = edges {
            let (low, high) = edges.split_at(edges.len() / 2);
            edges = if class < high[0].0 { low } else { high };
        }
        match *edges {
            [(only, target)] if only == class => target,
            _ => State::DEAD,
        }
    }
}

/// Builds one [`Dfa`] with any number of start states.
pub(super) struct Determinizer<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    dfa: Dfa,
    /// The subset of each state.
    subsets: Interner,
    /// The lists of nodes that an edge has led to, before their closure, and the state of each.
    kernels: (Interner, Vec<State>),
    /// For each node, the number of the last kernel whose closure reached it, plus one.
    reached: Vec<usize>,
    /// For each class, the kernel that it leads to from the state in hand.
    successors: Vec<Vec<NodeId>>,
}

impl<'a> Determinizer<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, budget: &'a mut Budget) -> Self {
        let mut subsets = Interner::default();
        subsets.intern(&[]);
        Self {
            nfa,
            alphabet,
            budget,
            dfa: Dfa {
                edges: vec![Vec::new()],
                matches: vec![Vec::new()],
                origins: vec![None],
            },
            subsets,
            kernels: (Interner::default(), Vec::new()),
            reached: vec![0; nfa.nodes.len()],
            successors: vec![Vec::new(); alphabet.class_count()],
        }
    }

    /// Adds the state that stands for all of `nodes`, and every state after it.
    pub fn start(&mut self, nodes: &[NodeId]) -> Result<State, TooLarge> {
        let result = self.state(nodes, None).and_then(|start| {
            while self.dfa.len() < self.subsets.count() {
                self.expand(State(self.dfa.len() as u16))?;
            }
            Ok(start)
        });
        result.map_err(|limit| (limit, self.culprit()))
    }

    pub fn finish(self) -> Dfa {
        self.dfa
    }

    fn expand(&mut self, state: State) -> Result<(), Limit> {
        let mut successors = std::mem::take(&mut self.successors);
        let (mut classes, mut matches) = (Vec::new(), Vec::new());
        self.budget.spend(successors.len() / CELLS_PER_STEP)?;
        for &node in self.subsets.get(state.index()) {
            let Node::Read(set, next) = self.nfa.nodes[node as usize] else {
                matches.push(self.nfa.owners[node as usize]);
                continue;
            };
            let read = self.alphabet.classes_of(set);
            self.budget.spend(STEPS_PER_KERNEL_NODE * read.len())?;
            for &class in read {
                let kernel = &mut successors[class as usize];
                if kernel.is_empty() {
                    classes.push(class);
                }
                kernel.push(next);
            }
        }
        classes.sort_unstable();
        let mut edges = Vec::with_capacity(classes.len());
        for class in classes {
            let kernel = &mut successors[class as usize];
            let target = self.state(kernel, Some((state, class)))?;
            if target != State::DEAD {
                edges.push((class, target));
            }
            kernel.clear();
        }
        self.successors = successors;
        self.dfa.edges.push(edges);
        self.dfa.matches.push(matches);
        Ok(())
    }

    /// The state of the closure of `kernel`, which is added if it is new.
    fn state(&mut self, kernel: &[NodeId], origin: Option<(State, Class)>) -> Result<State, Limit> {
        self.budget.spend(STEPS_PER_EDGE)?;
        let number = self.kernels.0.intern(kernel);
        if number == self.kernels.1.len() {
            let subset = self.closure(kernel, number + 1)?;
            let state = self.subsets.intern(&subset);
            if state > MAX_LEXER_STATES {
                return Err(Limit::States);
            }
            if state == self.dfa.origins.len() {
                self.dfa.origins.push(origin);
            }
            self.kernels.1.push(State(state as u16));
        }
        Ok(self.kernels.1[number])
    }

    /// The nodes that read or match and that `kernel` reaches without reading, in order.
    fn closure(&mut self, kernel: &[NodeId], stamp: usize) -> Result<Vec<NodeId>, Limit> {
        let (nodes, reached) = (&self.nfa.nodes[..], &mut self.reached[..]);
        let mut subset = Vec::with_capacity(kernel.len());
        let mut pending = kernel.to_vec();
        let mut steps = 0;
        while let Some(node) = pending.pop() {
            steps += STEPS_PER_CLOSURE_NODE;
            if reached[node as usize] == stamp {
                continue;
            }
            reached[node as usize] = stamp;
            match nodes[node as usize] {
                Node::Read(..) | Node::Match => subset.push(node),
                Node::Fork(first, second) => {
                    pending.push(second);
                    pending.push(first);
                }
                Node::Fail => {}
            }
        }
        self.budget.spend(steps)?;
        subset.sort_unstable();
        Ok(subset)
    }

    /// The token that takes the most different forms in the latest states.
    fn culprit(&self) -> TokenId {
        const SAMPLE: usize = 64;
        let owner = |node: &NodeId| self.nfa.owners[*node as usize];
        let mut forms = Vec::new();
        for state in self.subsets.count().saturating_sub(SAMPLE)..self.subsets.count() {
            for form in self
                .subsets
                .get(state)
                .chunk_by(|a, b| owner(a) == owner(b))
            {
                forms.push((owner(&form[0]), form));
            }
        }
        let forms = sorted::set_of(&forms);
        let most = forms
            .chunk_by(|a, b| a.0 == b.0)
            .max_by_key(|forms| forms.len());
        most.map_or(TokenId(0), |forms| forms[0].0)
    }
}
