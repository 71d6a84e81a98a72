//! Cycles of a directed graph, and sets that flow along its edges. Row `x` of a graph lists the
//! nodes that `x` has an edge to. Nothing here recurses, so a path may be of any length.

use super::{BitMatrix, Jagged, NONE, filled};

/// Adds to each node's set the sets of all nodes that it reaches, with one union for each edge.
///
/// This is the Digraph algorithm of DeRemer and Pennello (1982), with its two jobs taken apart.
pub(crate) fn propagate(graph: &Jagged<u32>, sets: &mut BitMatrix) {
    let (starts, edges) = (graph.starts(), graph.values());
    let components = components(graph);
    for component in 0..components.row_count() {
        let nodes = components.row(component);
        let leader = nodes[0] as usize;
        // In a cycle every node is the end of an edge, so the leader collects them all.
        for &node in nodes {
            let mut edge = starts[node as usize];
            let end = starts[node as usize + 1];
            while edge < end {
                sets.union_rows(leader, edges[edge as usize] as usize);
                edge += 1;
            }
        }
        for &node in &nodes[1..] {
            sets.union_rows(node as usize, leader);
        }
    }
}

/// The strongly connected components, each after all those that it reaches (Tarjan, 1972).
pub(crate) fn components(graph: &Jagged<u32>) -> Jagged<u32> {
    let nodes = graph.row_count();
    let mut search = Search {
        starts: graph.starts(),
        edges: graph.values(),
        low: filled(UNSEEN, nodes),
        open: Vec::new(),
        path: Vec::new(),
        components: Jagged::new(),
    };
    for root in 0..nodes {
        if search.low[root] == UNSEEN {
            search.run(root);
        }
    }
    search.components
}

/// For each node, the number of its strongly connected component. `edges[x]` lists the nodes that
/// `x` has an edge to. A component has a greater number than all others that it reaches.
pub fn strong_components(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut graph = Jagged::new();
    for targets in edges {
        targets.iter().for_each(|&target| graph.push(target as u32));
        graph.end_row();
    }
    component_numbers(&graph)
}

/// For each node, the position of its component among [`components`].
pub(crate) fn component_numbers(graph: &Jagged<u32>) -> Vec<usize> {
    let components = components(graph);
    let mut numbers = vec![0; graph.row_count()];
    for number in 0..components.row_count() {
        for &node in components.row(number) {
            numbers[node as usize] = number;
        }
    }
    numbers
}

const UNSEEN: u32 = 0;

struct Search<'a> {
    starts: &'a [u32],
    edges: &'a [u32],
    /// The least height in `open` that a node is known to reach; `NONE` once it has a component.
    low: Box<[u32]>,
    /// The nodes that were entered and have no component yet.
    open: Vec<u32>,
    path: Vec<Visit>,
    components: Jagged<u32>,
}

struct Visit {
    node: usize,
    next_edge: usize,
    /// The length of `open` with this node on top.
    height: u32,
}

impl Search<'_> {
    fn run(&mut self, root: usize) {
        let mut visit = self.enter(root);
        loop {
            if let Some(unseen) = self.follow_edges(&mut visit) {
                self.path.push(visit);
                visit = self.enter(unseen);
                continue;
            }
            if self.low[visit.node] == visit.height {
                self.close_component(visit.height as usize - 1);
            }
            match self.path.pop() {
                Some(parent) => visit = parent,
                None => return,
            }
        }
    }

    fn enter(&mut self, node: usize) -> Visit {
        self.open.push(node as u32);
        let height = self.open.len() as u32;
        self.low[node] = height;
        Visit {
            node,
            next_edge: self.starts[node] as usize,
            height,
        }
    }

    /// Stops at an edge to an unseen node, and takes that edge again on the next call.
    fn follow_edges(&mut self, visit: &mut Visit) -> Option<usize> {
        let end = self.starts[visit.node + 1] as usize;
        while visit.next_edge < end {
            let target = self.edges[visit.next_edge] as usize;
            let low = self.low[target];
            if low == UNSEEN {
                return Some(target);
            }
            if low < self.low[visit.node] {
                self.low[visit.node] = low;
            }
            visit.next_edge += 1;
        }
        None
    }

    fn close_component(&mut self, first: usize) {
        let nodes = &self.open[first..];
        for &node in nodes {
            self.low[node as usize] = NONE;
        }
        self.components.push_row(nodes);
        self.open.truncate(first);
    }
}
