//! Builds the nodes of a flow, by a depth-first search of the automaton.

use super::row::Row;
use super::{ByteSet, Edge, Node, NodeId, Target};
use crate::lexer::Lexer;
use crate::lexer::dfa::State;

/// The longest path of nodes. The search and the emitter recurse that deep, and so does rustc.
const MAX_DEPTH: usize = 16;

/// The most bytes that an edge compares at once.
const MAX_TAIL: usize = 32;

const START: NodeId = NodeId(0);

pub(super) struct Search<'a> {
    lexer: &'a Lexer,
    /// The nodes in preorder, so that each comes after those that dominate it.
    nodes: Vec<Node>,
    /// For each node, the nodes before it that it can lead back to. It may be entered only from
    /// inside all of these loops.
    loops: Vec<Vec<NodeId>>,
    /// The latest node of each state.
    latest: Vec<Option<NodeId>>,
    path: Vec<NodeId>,
    postorder: Vec<NodeId>,
    /// How many more edges the branches in hand may have.
    room: usize,
}

impl<'a> Search<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        Self {
            lexer,
            nodes: vec![Node::default()],
            loops: vec![Vec::new()],
            latest: vec![None; lexer.dfa.len()],
            path: vec![START],
            postorder: Vec::new(),
            room: 0,
        }
    }

    /// Adds edges of the start and what follows them, at most `room` edges in all. Returns how many
    /// it took.
    pub fn add_branches(&mut self, branches: &[(State, ByteSet)], room: usize) -> usize {
        self.room = room;
        for (state, bytes) in branches {
            // A token of one byte needs no code, only an entry in a table.
            self.room += usize::from(self.lexer.dfa.edges[state.index()].is_empty());
            self.add_edge(START, bytes, *state);
        }
        room - self.room
    }

    /// The nodes, each with the joins that it dominates.
    pub fn finish(mut self) -> Vec<Node> {
        self.postorder.push(START);
        let mut dominators = vec![START; self.nodes.len()];
        let mut seen = vec![false; self.nodes.len()];
        for &node in self.postorder.iter().rev() {
            if self.nodes[node.0].entries > 1 {
                self.nodes[dominators[node.0].0].joins.push(node);
            }
            for edge in &self.nodes[node.0].edges {
                if let Target::Forward(NodeId(target)) = edge.target {
                    let other = if seen[target] {
                        dominators[target]
                    } else {
                        node
                    };
                    dominators[target] = common_dominator(&dominators, node, other);
                    seen[target] = true;
                }
            }
        }
        self.nodes
    }

    fn add_node(&mut self, state: State) -> NodeId {
        let id = NodeId(self.nodes.len());
        self.nodes.push(Node {
            token: self.lexer.winner(state),
            entries: 1,
            ..Node::default()
        });
        self.loops.push(Vec::new());
        self.latest[state.index()] = Some(id);
        self.path.push(id);
        let mut row = Row::new(self.lexer, state);
        for (target, bytes) in row.branches() {
            if target == state {
                self.nodes[id.0].run = bytes;
            } else if !self.add_edge(id, &bytes, target) {
                row.defer(&bytes);
            }
        }
        self.path.pop();
        self.postorder.push(id);
        let node = &mut self.nodes[id.0];
        if node.token.is_some() {
            node.deferred = row.deferred();
        }
        node.is_guarded = self.lexer.risky[state.index()] && (node.is_loop || !node.run.is_empty());
        id
    }

    /// Adds an edge towards `state`, and returns whether there was room for it.
    fn add_edge(&mut self, from: NodeId, bytes: &ByteSet, state: State) -> bool {
        if self.room == 0 {
            return false;
        }
        self.room -= 1;
        let (tail, state) = self.tail(state);
        let Some(target) = self.target(state) else {
            return false;
        };
        let loops = match target {
            Target::Token(_) => Vec::new(),
            Target::Forward(node) => self.loops[node.0].clone(),
            Target::Back(node) => vec![node],
        };
        for head in loops {
            if head != from && !self.loops[from.0].contains(&head) {
                self.loops[from.0].push(head);
            }
        }
        // A run over all characters beyond ASCII takes the rest of one as it comes.
        let takes_rest = || tail.is_empty() && Row::new(self.lexer, state).0[128] == Some(state);
        let is_wide = !self.lexer.spec.bytes && bytes.has_non_ascii() && !takes_rest();
        self.nodes[from.0].edges.push(Edge {
            bytes: bytes.clone(),
            is_wide,
            tail,
            target,
        });
        true
    }

    /// The bytes that must follow in `state` before there is a match or a choice, and the state
    /// after them.
    fn tail(&self, mut state: State) -> (Vec<u8>, State) {
        let Lexer { alphabet, dfa, .. } = self.lexer;
        let mut tail = Vec::new();
        while tail.len() < MAX_TAIL && dfa.matches[state.index()].is_empty() {
            let &[(class, target)] = &dfa.edges[state.index()][..] else {
                break;
            };
            let Some(byte) = alphabet.sole_bytes[class as usize] else {
                break;
            };
            tail.push(byte);
            state = target;
        }
        (tail, state)
    }

    fn target(&mut self, state: State) -> Option<Target> {
        if self.lexer.dfa.edges[state.index()].is_empty() {
            return self.lexer.winner(state).map(Target::Token);
        }
        if let Some(node) = self.latest[state.index()] {
            if self.path.contains(&node) {
                self.nodes[node.0].is_loop = true;
                return Some(Target::Back(node));
            }
            if self.loops[node.0]
                .iter()
                .all(|head| self.path.contains(head))
            {
                self.nodes[node.0].entries += 1;
                return Some(Target::Forward(node));
            }
        }
        (self.path.len() < MAX_DEPTH).then(|| Target::Forward(self.add_node(state)))
    }
}

fn common_dominator(dominators: &[NodeId], mut first: NodeId, mut second: NodeId) -> NodeId {
    while first != second {
        if first.0 > second.0 {
            first = dominators[first.0];
        } else {
            second = dominators[second.0];
        }
    }
    first
}
