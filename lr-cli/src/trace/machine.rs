//! The textbook LR parser over the plain table. It keeps every stack that it has had.
//!
//! A stack is its top [`Node`], which points to the one below, and nodes are never changed. So a
//! step costs constant memory, and the nodes are the parse tree as well.

use std::collections::HashSet;

use lr_automaton::{Action, NonterminalId, ProductionId, StateId, Symbol, TerminalId};

use crate::view::View;

/// The most steps in a trace. Empty rules can make a parse exponentially long.
pub(super) const MAX_STEPS: usize = 1_000_000;

/// A stack, and the tree of its top symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct NodeId(usize);

impl NodeId {
    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Debug)]
pub(crate) struct Node {
    pub state: StateId,
    pub origin: Origin,
    below: Option<NodeId>,
    depth: usize,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Origin {
    /// The bottom of the stack.
    Start,
    /// The shift of the token at this position.
    Token(usize),
    /// A reduction of the handle on top of this stack.
    Reduction(ProductionId, NodeId),
}

/// A stack and a position in the input, with what the parser does there.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Step {
    pub stack: NodeId,
    pub position: usize,
    /// `None` for an error.
    pub action: Option<Action>,
}

/// What became of a token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shifted,
    Accepted,
    Refused,
    /// The reductions before it would go on for ever.
    Loops,
    /// [`MAX_STEPS`] was reached.
    TooLong,
}

pub(crate) struct Machine<'a> {
    view: View<'a>,
    nodes: Vec<Node>,
    pub steps: Vec<Step>,
    pub top: NodeId,
}

impl<'a> Machine<'a> {
    pub(super) fn new(view: View<'a>, start: StateId) -> Self {
        let bottom = Node {
            state: start,
            origin: Origin::Start,
            below: None,
            depth: 0,
        };
        Self {
            view,
            nodes: vec![bottom],
            steps: Vec::new(),
            top: NodeId(0),
        }
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    /// All nodes, in the order in which they were pushed.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId)
    }

    /// The entries of a stack, from the top down.
    pub fn stack(&self, top: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(top), |&id| self.node(id).below)
    }

    /// The children of a node, from the last to the first.
    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let (top, count) = match self.node(id).origin {
            Origin::Reduction(production, top) => (top, self.view.grammar[production].rhs.len()),
            Origin::Start | Origin::Token(_) => (id, 0),
        };
        self.stack(top).take(count)
    }

    /// Makes the reductions that the token at `position` calls for, and then takes it. Text that is
    /// no token has no terminal.
    pub(super) fn feed(&mut self, terminal: Option<TerminalId>, position: usize) -> Outcome {
        let mut gotos = Gotos::default();
        while self.steps.len() < MAX_STEPS {
            let state = self.node(self.top).state;
            let action = terminal.and_then(|terminal| self.view.table.action(state, terminal));
            self.steps.push(Step {
                stack: self.top,
                position,
                action,
            });
            match action {
                Some(Action::Shift(target)) => {
                    self.push(self.top, target, Origin::Token(position));
                    return Outcome::Shifted;
                }
                Some(Action::Reduce(production)) if self.reduce(production, &mut gotos) => {}
                Some(Action::Reduce(_)) => {
                    self.steps.push(Step {
                        stack: self.top,
                        position,
                        action: None,
                    });
                    return Outcome::Loops;
                }
                Some(Action::Accept) => return Outcome::Accepted,
                None => return Outcome::Refused,
            }
        }
        Outcome::TooLong
    }

    /// Whether `terminal` would be taken from `stack`. The machine stays as it is.
    pub(super) fn would_take(&mut self, stack: NodeId, terminal: TerminalId) -> bool {
        let (nodes, steps) = (self.nodes.len(), self.steps.len());
        let top = std::mem::replace(&mut self.top, stack);
        let outcome = self.feed(Some(terminal), 0);
        self.nodes.truncate(nodes);
        self.steps.truncate(steps);
        self.top = top;
        matches!(outcome, Outcome::Shifted | Outcome::Accepted)
    }

    /// Returns whether the parser has made progress.
    fn reduce(&mut self, id: ProductionId, gotos: &mut Gotos) -> bool {
        let production = &self.view.grammar[id];
        let exposed = self.stack(self.top).nth(production.rhs.len());
        let exposed = exposed.expect("a state that reduces lies above its handle");
        let Node { state, depth, .. } = *self.node(exposed);
        let target = self
            .view
            .table
            .transition(state, Symbol::Nonterminal(production.lhs));
        let target = target.expect("the state below a handle has a goto for its rule");
        self.push(exposed, target, Origin::Reduction(id, self.top));
        gotos.is_new(depth, state, production.lhs)
    }

    fn push(&mut self, below: NodeId, state: StateId, origin: Origin) {
        let depth = self.node(below).depth + 1;
        self.top = NodeId(self.nodes.len());
        self.nodes.push(Node {
            state,
            origin,
            below: Some(below),
            depth,
        });
    }
}

/// The gotos since the last shift whose source state is still on the stack. What follows a goto
/// depends on nothing below that state, so to take one of them again is to loop.
#[derive(Default)]
struct Gotos {
    by_depth: Vec<(usize, (StateId, NonterminalId))>,
    taken: HashSet<(StateId, NonterminalId)>,
}

impl Gotos {
    fn is_new(&mut self, depth: usize, state: StateId, nonterminal: NonterminalId) -> bool {
        while let Some((_, goto)) = self.by_depth.pop_if(|(other, _)| *other > depth) {
            self.taken.remove(&goto);
        }
        self.by_depth.push((depth, (state, nonterminal)));
        self.taken.insert((state, nonterminal))
    }
}
