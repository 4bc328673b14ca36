// A node is [x, y, width, label], and a route is the control points of cubic Bézier pieces.

const NODE_HEIGHT = 24;

function nodeShape([x, y, width, label], name) {
  const text = svg("text", { x, y }, label);
  // The layout had to guess at the reader's font.
  nodeShape.ruler ??= Object.assign(document.createElement("canvas").getContext("2d"), {
    font: `13px ${getComputedStyle(document.body).fontFamily}`,
  });
  const fit = (width - 8) / nodeShape.ruler.measureText(label).width;
  if (fit < 1) text.style.fontSize = `${13 * fit}px`;
  const box = svg("rect", { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 6 });
  return svg("g", { class: "node" }, svg("title", {}, name), box, text);
}

function pointOnBorder([x, y, width], [towardsX, towardsY]) {
  const [dx, dy] = [towardsX - x, towardsY - y];
  const reach = Math.min(width / 2 / Math.abs(dx), NODE_HEIGHT / 2 / Math.abs(dy), 1);
  return [x + reach * dx, y + reach * dy];
}

function between([x1, y1], [x2, y2], share) {
  return [x1 + share * (x2 - x1), y1 + share * (y2 - y1)];
}

/** Returns the arrowhead at the end of a route, and the route cut short to meet it. */
function withArrowhead(route, width) {
  const tip = route.at(-1);
  const distanceTo = ([x, y]) => Math.hypot(x - tip[0], y - tip[1]);
  const length = 6 + 1.3 * width;
  const behind = route.findLast((point) => distanceTo(point) > length) ?? route[0];
  const base = between(tip, behind, length / (distanceTo(behind) || 1));
  const [acrossX, acrossY] = [0.45 * (tip[1] - base[1]), 0.45 * (base[0] - tip[0])];
  const corners = [tip, [base[0] + acrossX, base[1] + acrossY], [base[0] - acrossX, base[1] - acrossY]];
  const cut = route.map((point) => (distanceTo(point) < length ? between(base, tip, 0.1) : point));
  return [svg("polygon", { points: corners.join(" ") }), cut];
}

/** A little before the middle, where edges tend to cross. */
function placeForBadge(route) {
  const position = 0.36 * (route.length - 1) / 3;
  return pointOnPiece(route.slice(3 * Math.floor(position)).slice(0, 4), position % 1);
}

function linkShape(edge, route, emphasis) {
  const width = emphasis * Math.max(0.5 + 2.7 * edge.strength, edge.verdict ? 1.6 : 0);
  const [arrowhead, points] = edge.directed ? withArrowhead(route, width) : [null, route];
  const remark = edge.verdict ? `, ${edge.verdict}; ${edge.effect.words}` : "";
  const tip = `${edge.fromName} ${edge.directed ? "→" : "—"} ${edge.toName}: in ${percent(edge.strength)} of the replicates${remark}`;
  const d = `M${points[0]} C${points.slice(1).join(" ")}`;
  const path = svg("path", { d, "stroke-width": width });
  if (!edge.effect) return svg("g", { class: `link ${edge.tone}` }, svg("title", {}, tip), path, arrowhead);
  const { tone, mark } = SIGNS[edge.effect.sign];
  const [x, y] = placeForBadge(route);
  const badge = [svg("circle", { cx: x, cy: y, r: 6.5 }), svg("text", { x, y }, mark)];
  return svg("g", { class: `link ${edge.tone} ${tone}` }, svg("title", {}, tip), path, svg("path", { d, class: "grip" }), arrowhead, badge);
}
