//! A small automaton in; the places of its states, edges and labels out, by the `dagre` crate.
//!
//! The library gets only sizes. The page draws the shapes, so that they are links and take its
//! colours.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{Acyclicer, EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use lr_automaton::StateId;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::view::View;

/// A larger automaton is a tangle, and the page draws the neighbourhood of one state instead.
const MAX_STATES: usize = 48;
const MAX_EDGES: usize = 110;

/// The shape of a state's box, as in `page/graph.js`.
const MAX_LINES: usize = 10;
const MAX_LINE_WIDTH: usize = 56;
const CHARACTER_WIDTH: f64 = 7.8;
const LINE_HEIGHT: f64 = 16.0;
const PADDING: f64 = 10.0;
const NUMBER_WIDTH: f64 = 22.0;

/// The drawing, unless the automaton is too large for one.
pub(super) fn whole(view: View) -> Option<Value> {
    let transitions = |from| {
        view.table
            .transitions(from)
            .map(move |(symbol, to)| (from, symbol, to))
    };
    let edges: Vec<_> = view
        .table
        .states()
        .flat_map(transitions)
        .take(MAX_EDGES + 1)
        .collect();
    if view.table.state_count() > MAX_STATES || edges.len() > MAX_EDGES {
        return None;
    }
    let key = |state: StateId| state.index().to_string();
    let mut graph = Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: true,
    });
    for state in view.table.states() {
        graph.set_node(key(state), Some(node(view, state)));
    }
    for &(from, symbol, to) in &edges {
        let label = EdgeLabel {
            width: text_width(view.grammar.name(symbol)),
            height: LINE_HEIGHT / 2.0,
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        graph.set_edge(key(from), key(to), Some(label), None);
    }
    dagre::layout(&mut graph, Some(options()));

    let boxes = view.table.states().map(|state| {
        let &NodeLabel {
            x,
            y,
            width,
            height,
            ..
        } = graph.node(&key(state))?;
        Some(pixels([x? - width / 2.0, y? - height / 2.0, width, height]))
    });
    let edges = edges.iter().map(|&(from, _, to)| {
        let edge = graph.edge(&key(from), &key(to), None)?;
        let points: Value = edge
            .points
            .iter()
            .map(|point| pixels([point.x, point.y]))
            .collect();
        let label = edge.x.zip(edge.y).map(|(x, y)| pixels([x, y]));
        Some(json!({"from": from.index(), "to": to.index(), "points": points, "label": label}))
    });
    let boxes: Value = boxes.collect::<Option<_>>()?;
    let edges: Value = edges.collect::<Option<_>>()?;
    Some(json!({"boxes": boxes, "edges": edges}))
}

fn options() -> LayoutOptions {
    LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 16.0,
        edgesep: 13.0,
        ranksep: 44.0,
        acyclicer: Some(Acyclicer::Greedy),
        ..LayoutOptions::default()
    }
}

fn text_width(text: &str) -> f64 {
    text.width().min(MAX_LINE_WIDTH) as f64 * CHARACTER_WIDTH
}

fn node(view: View, state: StateId) -> NodeLabel {
    let items = view.table.items(state);
    let shown = &items[..items.len().min(MAX_LINES)];
    let widest = shown
        .iter()
        .map(|&item| text_width(&view.item(item)))
        .fold(0.0, f64::max);
    NodeLabel {
        width: NUMBER_WIDTH + widest + 2.0 * PADDING,
        height: shown.len() as f64 * LINE_HEIGHT + PADDING,
        ..NodeLabel::default()
    }
}

fn pixels<const N: usize>(lengths: [f64; N]) -> Value {
    lengths.iter().map(|length| length.round() as i64).collect()
}
