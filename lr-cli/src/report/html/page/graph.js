// Draws the automaton: all of it as `lr` laid it out, or one state between its neighbours.

/** The shape of a state's box, as in `drawing.rs`. */
const BOX = { lines: 10, lineHeight: 16, padding: 10, numberWidth: 22 };

/** A neighbourhood has at most so many states on each side, and its boxes at most these widths. */
const NEAR = { states: 15, sideWidth: 270, centreWidth: 380, gap: 5 };

/** Below this scale the text cannot be read, so a drawing scrolls instead of shrinking further. */
const SMALLEST_READABLE = 0.7;

const graph = { panel: byId("graph"), isWhole: data.drawing !== null, state: -1, scale: 1 };

/** @type {(text: string, width: number) => string} */
function shortenedTo(text, width) {
  const excess = textWidth(text) / (width + 3);
  if (excess <= 1) return text;
  // The dot matters most, so what stands far before it goes first.
  const characters = [...text];
  const room = Math.floor(characters.length / excess) - 1;
  const start = Math.max(0, Math.min(characters.indexOf("•") - Math.floor(room * 0.6), characters.length - room));
  const end = start + room - (start && start + room < characters.length ? 1 : 0);
  return (start ? "…" : "") + characters.slice(start, end).join("") + (end < characters.length ? "…" : "");
}

/** @param {number} state */
function numberWidth(state) {
  return Math.max(BOX.numberWidth, textWidth(`${state} `));
}

/**
 * @param {number} state
 * @param {number[]} box left, top, width and height
 */
function stateShape(state, [left, top, width, height]) {
  const items = itemsOf(state);
  const room = Math.round((height - BOX.padding) / BOX.lineHeight);
  const indent = BOX.padding + numberWidth(state);
  /** @type {(index: number) => number} */
  const baseline = (index) => top + BOX.padding / 2 + 12 + index * BOX.lineHeight;
  const lines = items.slice(0, room).map((item, index) => {
    const isCut = index > 0 && index === room - 1 && items.length > room;
    const text = isCut ? `… ${items.length - index} more` : ruleText(item.rule, item.dot);
    const attributes = { x: left + indent, y: baseline(index), class: classes({ closure: isCut || !item.isKernel }) };
    return svg("text", attributes, [shortenedTo(text, width - indent - BOX.padding)]);
  });
  const kinds = classes({ state: true, accepts: data.states[state].accepts, conflict: conflictsOf[state].size });
  return svg("a", { href: `#state-${state}`, class: kinds, "data-state": state }, [
    svg("title", {}, [data.states[state].kernel.map(([rule, dot]) => ruleText(rule, dot)).join("\n")]),
    svg("rect", { x: left, y: top, width, height, rx: 6 }),
    svg("text", { x: left + BOX.padding - 2, y: baseline(0), class: "number" }, [String(state)]),
    ...lines,
  ]);
}

/**
 * @param {Edge} edge its points are a start, and then a control point and an end for each curve
 * @param {?number[]} label where its symbol is written, if it is
 */
function edgeShape({ ends: [from, to], points, reversed }, label) {
  // Each curve leaves its start opposite to where the one before arrived.
  const all = points.flatMap((point, index) => {
    const isJoint = index % 2 === 1 && index > 1 && index < points.length - 1;
    return isJoint ? [point, point.map((length, axis) => 2 * length - points[index - 1][axis])] : [point];
  });
  const [start, ...rest] = reversed ? all.reverse() : all;
  const symbol = accessingSymbol(to);
  const kinds = classes({ edge: true, goto: !isTerminal(symbol) });
  return svg("a", { href: `#state-${to}`, class: kinds, "data-from": from }, [
    svg("path", { d: `M${start} C${rest.join(" ")}` }),
    ...(label ? [svg("text", { x: label[0], y: label[1] + 4 }, [shortenedTo(data.symbols[symbol], NEAR.centreWidth)])] : []),
  ]);
}

/** @param {NonNullable<Data["drawing"]>} drawing */
function wholeShapes({ boxes, edges }) {
  return [
    ...edges.map((edge) => edgeShape(edge, edge.points[3])),
    ...boxes.map((box, state) => stateShape(state, box)),
  ];
}

/** @type {(state: number, lines: number, limit: number) => number} */
function boxWidth(state, lines, limit) {
  const widths = itemsOf(state).slice(0, lines).map(({ rule, dot }) => textWidth(ruleText(rule, dot)));
  return Math.min(limit, Math.max(...widths) + numberWidth(state) + 2 * BOX.padding);
}

/**
 * The predecessors or the successors in a column beside the state, each with its edge. A
 * successor's first item has the edge's symbol just before its dot, so only a loop needs a label.
 * @param {number} state
 * @param {number[]} neighbours
 * @param {number[]} centre the state's box
 * @param {boolean} areBefore
 */
function sideShapes(state, neighbours, centre, areBefore) {
  const shown = neighbours.slice(0, NEAR.states);
  const height = BOX.lineHeight + BOX.padding;
  const width = Math.max(0, ...shown.map((other) => boxWidth(other, 1, NEAR.sideWidth)));
  const labels = areBefore ? [] : shown.map((other) => textWidth(data.symbols[accessingSymbol(other)]));
  const lane = Math.min(NEAR.centreWidth, Math.max(0, ...labels)) + 18;
  const [near, far] = areBefore ? [centre[0], centre[0] - 45] : [centre[0] + centre[2], centre[0] + centre[2] + 45];
  const left = areBefore ? far - width : far + lane;
  /** @type {(index: number) => number} */
  const middle = (index) => (index - (shown.length - 1) / 2) * (height + NEAR.gap);
  const shapes = shown.flatMap((other, index) => {
    const [y, bend] = [middle(index), (near + far) / 2];
    const curve = [[near, 0], [bend, 0], [bend, y], [far, y]];
    const edge = areBefore
      ? edgeShape({ ends: [other, state], points: curve, reversed: true }, null)
      : edgeShape({ ends: [state, other], points: [...curve, [left - 9, y], [left, y]], reversed: false }, [far + lane / 2 - 5, y - 9]);
    return [edge, stateShape(other, [left, y - height / 2, width, height])];
  });
  if (neighbours.length > shown.length) {
    const note = `and ${neighbours.length - shown.length} more`;
    shapes.push(svg("text", { x: left + BOX.padding, y: middle(shown.length) }, [note]));
  }
  return shapes;
}

/** @param {number} state */
function neighbourhoodShapes(state) {
  const lines = Math.min(itemsOf(state).length, 2 * BOX.lines);
  const [width, height] = [boxWidth(state, lines, NEAR.centreWidth), lines * BOX.lineHeight + BOX.padding];
  const centre = [-width / 2, -height / 2, width, height];
  /** @type {(states: number[]) => number[]} */
  const others = (states) => states.filter((other) => other !== state);
  const { next } = data.states[state];
  const top = centre[1];
  const loop = { ends: /** @type {[number, number]} */ ([state, state]), reversed: false,
    points: [[20, top], [30, top - 36], [-30, top - 36], [-20, top]] };
  return [
    ...sideShapes(state, others(predecessors[state]), centre, true),
    ...sideShapes(state, others(next), centre, false),
    ...(next.includes(state) ? [edgeShape(loop, [0, top - 38])] : []),
    stateShape(state, centre),
  ];
}

/** @param {SVGElement[]} shapes */
function drawGraph(shapes) {
  const heads = ["head", "chosen-head"].map((id) =>
    svg("marker", { id, orient: "auto", refX: 8, refY: 4, markerWidth: 9, markerHeight: 8, markerUnits: "userSpaceOnUse" }, [
      svg("polygon", { points: "0,0 9,4 0,8" }),
    ]));
  const picture = /** @type {SVGSVGElement} */ (svg("svg", {}, [...heads, ...shapes]));
  fill(graph.panel, [picture]);
  const { x, y, width, height } = picture.getBBox();
  picture.setAttribute("viewBox", `${x - 10} ${y - 10} ${width + 20} ${height + 20}`);
  zoomGraph(Math.max(SMALLEST_READABLE, fittingScale()));
}

function graphPicture() {
  return /** @type {SVGSVGElement} */ (graph.panel.firstElementChild);
}

function fittingScale() {
  const { width, height } = graphPicture().viewBox.baseVal;
  return Math.min(1.15, (graph.panel.offsetWidth - 2) / width, (graph.panel.offsetHeight - 2) / height);
}

/** @param {number} scale */
function zoomGraph(scale) {
  const picture = graphPicture();
  graph.scale = Math.min(4, Math.max(0.1, scale));
  picture.style.width = `${picture.viewBox.baseVal.width * graph.scale}px`;
  picture.style.height = `${picture.viewBox.baseVal.height * graph.scale}px`;
  markCurrent(graph.panel, ".state", graph.panel.querySelector(`[data-state="${graph.state}"]`));
}

/** @param {number} state */
function showInGraph(state) {
  const isDrawn = graph.panel.firstElementChild && (graph.isWhole || graph.state === state);
  graph.state = state;
  if (isDrawn) zoomGraph(graph.scale);
  else drawGraph(graph.isWhole && data.drawing ? wholeShapes(data.drawing) : neighbourhoodShapes(state));
  for (const edge of graph.panel.querySelectorAll(".edge")) {
    edge.classList.toggle("current", graph.isWhole && edge.getAttribute("data-from") === String(state));
  }
  byId("graph-note").textContent = (graph.isWhole ? "" : `around state ${state}; `) + "dashed edges are gotos";
}

function setUpGraph() {
  const scope = byId("scope");
  scope.hidden = !data.drawing;
  scope.onclick = () => {
    graph.isWhole = !graph.isWhole;
    scope.textContent = graph.isWhole ? "Neighbourhood" : "Whole";
    fill(graph.panel, []);
    showInGraph(graph.state);
  };
  byId("zoom-in").onclick = () => zoomGraph(graph.scale * 1.25);
  byId("zoom-out").onclick = () => zoomGraph(graph.scale / 1.25);
  byId("zoom-fit").onclick = () => zoomGraph(fittingScale());
  graph.panel.onmousemove = (event) => {
    if (event.buttons === 1) graph.panel.scrollBy(-event.movementX, -event.movementY);
  };
}
