// Routes for the edges that Graphviz did not route. None may seem to end at a box that it only passes.

const BOX_MARGIN = 3;
const BENDS = [0.13, -0.13, 0.3, -0.3, 0.5, -0.5];

function distance([x1, y1], [x2, y2]) {
  return Math.hypot(x2 - x1, y2 - y1);
}

/** Whether the line from `start` to `end` enters a box, by clipping it on each axis. */
function crosses(start, end, box) {
  let [enters, leaves] = [0, 1];
  for (let axis = 0; axis < 2; axis += 1) {
    const half = (axis === 0 ? box[2] : NODE_HEIGHT) / 2 + BOX_MARGIN / 3;
    const step = end[axis] - start[axis] || 1e-9;
    const [first, second] = [(box[axis] - half - start[axis]) / step, (box[axis] + half - start[axis]) / step];
    enters = Math.max(enters, Math.min(first, second));
    leaves = Math.min(leaves, Math.max(first, second));
  }
  return enters < leaves;
}

function pointOnPiece(piece, share) {
  let points = piece;
  while (points.length > 1) points = points.slice(1).map((point, index) => between(points[index], point, share));
  return points[0];
}

function bentRoute(from, to, bend) {
  const [x, y] = between(from, to, 0.5);
  const apex = [x + bend * (to[1] - from[1]), y - bend * (to[0] - from[0])];
  const [start, end] = [pointOnBorder(from, apex), pointOnBorder(to, apex)];
  return [start, between(start, apex, 2 / 3), between(end, apex, 2 / 3), end];
}

function isClear(piece, boxes) {
  const steps = 16;
  const points = Array.from({ length: steps + 1 }, (_, step) => pointOnPiece(piece, step / steps));
  return !boxes.some((box) => points.slice(1).some((point, step) => crosses(points[step], point, box)));
}

/** The shortest way from corner to corner of `boxes`, found by A*; null if there is none. */
function wayAround(from, to, boxes) {
  const corners = boxes.flatMap(([x, y, width]) => [-1, 1].flatMap((across) => [-1, 1].map((down) =>
    [x + across * (width / 2 + BOX_MARGIN), y + down * (NODE_HEIGHT / 2 + BOX_MARGIN)])));
  const open = new Set([to, ...corners].map((point) => ({ point, length: Infinity, rest: distance(point, to) })));
  let last = { point: from, length: 0, way: [from] };
  while (last.point !== to) {
    let best = null;
    for (const stop of open) {
      const length = last.length + distance(last.point, stop.point);
      if (length < stop.length && !boxes.some((box) => crosses(last.point, stop.point, box))) {
        Object.assign(stop, { length, way: [...last.way, stop.point] });
      }
      if (stop.way && (!best || stop.length + stop.rest < best.length + best.rest)) best = stop;
    }
    if (!best) return null;
    open.delete(best);
    last = best;
  }
  return last.way;
}

/** A gentle bend if one is clear, and else straight pieces around the boxes in the way. */
function clearRoute(from, to, nodes) {
  const span = distance(from, to);
  const near = nodes.filter((box) => box && box !== from && box !== to && distance(from, box) + distance(box, to) < 2 * span + box[2] + 4 * NODE_HEIGHT);
  const bent = BENDS.map((bend) => bentRoute(from, to, bend));
  const clear = bent.find((piece) => isClear(piece, near));
  if (clear) return clear;
  // Only the boxes that some way has met are obstacles, which keeps the search small.
  const met = [];
  for (let way = [from, to]; way; way = wayAround(from, to, met)) {
    const hit = near.filter((box) => way.slice(1).some((point, step) => crosses(way[step], point, box)));
    if (hit.length === 0) {
      const points = [pointOnBorder(from, way[1]), ...way.slice(1, -1), pointOnBorder(to, way.at(-2))];
      return [points[0], ...points.slice(1).flatMap((point, step) => [1 / 3, 2 / 3, 1].map((share) => between(points[step], point, share)))];
    }
    met.push(...hit);
  }
  return bent[0];
}
