//! A small automaton in; the places of its states, edges and labels out, by the `layout` crate.
//!
//! The library gets only sizes. The page draws the shapes, so that they are links and take its colours.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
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

/// The free space around a box.
const HALO: Point = Point { x: 16.0, y: 18.0 };

const ORIENTATION: Orientation = Orientation::LeftToRight;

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
    let mut graph = VisualGraph::new(ORIENTATION);
    let nodes: Vec<_> = view
        .table
        .states()
        .map(|state| graph.add_node(node(view, state)))
        .collect();
    for &(from, symbol, to) in &edges {
        // The library takes a character to be as wide as its font is high.
        let mut arrow =
            Arrow::simple(&"x".repeat(view.grammar.name(symbol).width().clamp(1, MAX_LINE_WIDTH)));
        arrow.look.font_size = CHARACTER_WIDTH.ceil() as usize;
        arrow.properties = Some(format!("{} {}", from.index(), to.index()));
        graph.add_edge(arrow, nodes[from.index()], nodes[to.index()]);
    }
    let mut recorder = Recorder::default();
    graph.do_it(false, false, false, &mut recorder);
    Some(json!({"boxes": recorder.boxes, "edges": recorder.edges}))
}

fn node(view: View, state: StateId) -> Element {
    let items = view.table.items(view.grammar, state);
    let shown = &items[..items.len().min(MAX_LINES)];
    let columns = shown
        .iter()
        .map(|&item| view.item(item).width().min(MAX_LINE_WIDTH))
        .max();
    let size = Point::new(
        NUMBER_WIDTH + columns.unwrap_or(0) as f64 * CHARACTER_WIDTH + 2.0 * PADDING,
        shown.len() as f64 * LINE_HEIGHT + PADDING,
    );
    let mut element = Element::create(
        ShapeKind::new_box(""),
        StyleAttr::simple(),
        ORIENTATION,
        size,
    );
    element.pos = Position::new(Point::zero(), size, Point::zero(), HALO);
    element
}

/// Takes down what the library would draw.
#[derive(Default)]
struct Recorder {
    /// Left, top, width and height, by state.
    boxes: Vec<[i64; 4]>,
    edges: Vec<Value>,
}

fn pixels(point: Point) -> [i64; 2] {
    [point.x, point.y].map(|length| length.round() as i64)
}

impl RenderBackend for Recorder {
    fn draw_rect(
        &mut self,
        at: Point,
        size: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
        let ([left, top], [width, height]) = (pixels(at), pixels(size));
        self.boxes.push([left, top, width, height]);
    }

    /// The path is a start and its control point, and then each further point after its control point.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (is_reversed, _): (bool, bool),
        _: &StyleAttr,
        ends: Option<String>,
        _: &str,
    ) {
        let ends = ends.unwrap_or_default();
        let ends: Vec<usize> = ends
            .split(' ')
            .filter_map(|state| state.parse().ok())
            .collect();
        let points: Vec<_> = path
            .iter()
            .flat_map(|&(first, second)| [pixels(first), pixels(second)])
            .collect();
        self.edges
            .push(json!({"ends": ends, "points": points, "reversed": is_reversed}));
    }

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
