// An axis is {values, label?, format?, log?, whole?, ticks?}. It spans its values, and unless it
// has ticks of its own, the round numbers around them.

function roundTicks(low, high, axis, wanted) {
  const rough = (high - low) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(axis.whole ? 1 : 0, power * [1, 2, 5, 10].find((size) => size * power >= rough));
  const first = Math.floor(low / step + 1e-9);
  const last = Math.ceil(high / step - 1e-9);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

function decadeTicks(low, high) {
  const first = Math.floor(Math.log10(low));
  const last = Math.max(first + 1, Math.ceil(Math.log10(high)));
  return Array.from({ length: last - first + 1 }, (_, index) => 10 ** (first + index));
}

function makeScale(axis, start, end, wantedTicks) {
  const values = axis.values.filter((value) => value != null && (!axis.log || value > 0));
  let low = values.length > 0 ? Math.min(...values) : 1;
  let high = values.length > 0 ? Math.max(...values) : 1;
  if (low === high) [low, high] = axis.log ? [low / 2, high * 2] : [Math.min(0, low), Math.max(0, high) || 1];
  const ticks = axis.ticks ?? (axis.log ? decadeTicks(low, high) : roundTicks(low, high, axis, wantedTicks));
  if (!axis.ticks) [low, high] = [ticks[0], ticks.at(-1)];
  const warp = axis.log ? (value) => Math.log(Math.max(value, low)) : (value) => value;
  const scale = (value) => start + ((end - start) * (warp(value) - warp(low))) / (warp(high) - warp(low));
  return Object.assign(scale, { ticks, low, high, format: axis.format ?? ((value) => significant(value, 6)) });
}

class Chart {
  /** Without a `y` axis, y runs from 0 to 1 and is not drawn. */
  constructor({ title, x, y, width = 540, height = 220, left = y ? 52 : 16 }) {
    const bottom = height - (x.label ? 40 : 24);
    const right = width - 16;
    this.x = makeScale(x, left, right, width / 95);
    this.y = makeScale(y ?? { values: [0, 1] }, bottom, 12, 5);
    const viewBox = `0 0 ${width} ${height}`;
    this.element = svg("svg", { class: "chart", viewBox, role: "img", "aria-label": title, style: `max-width: ${1.15 * width}px` });
    for (const tick of y ? this.y.ticks : []) {
      this.add("line", { class: "grid", x1: left, x2: right, y1: this.y(tick), y2: this.y(tick) });
      this.add("text", { x: left - 7, y: this.y(tick) + 4, "text-anchor": "end" }, this.y.format(tick));
    }
    this.add("line", { class: "axis", x1: left, x2: right, y1: bottom, y2: bottom });
    for (const tick of this.x.ticks) {
      this.add("line", { class: "axis", x1: this.x(tick), x2: this.x(tick), y1: bottom, y2: bottom + 4 });
      this.add("text", { x: this.x(tick), y: bottom + 17, "text-anchor": "middle" }, this.x.format(tick));
    }
    if (x.label) this.add("text", { x: (left + right) / 2, y: height - 4, "text-anchor": "middle" }, x.label);
  }

  add(tag, attributes, ...children) {
    this.element.append(svg(tag, attributes, children));
  }

  /** The `look` of a mark is {tone?, style?, tip?}: a class or a style that sets --tone. */
  addMark(tag, kind, attributes, { tone = "", style, tip } = {}) {
    this.add(tag, { class: `${kind} ${tone}`, style, ...attributes }, tip && svg("title", {}, tip));
  }

  coordinates(points) {
    return points.map(([x, y]) => `${this.x(x).toFixed(1)},${this.y(y).toFixed(1)}`).join(" ");
  }

  bar(from, to, value, look) {
    const span = this.x(to) - this.x(from);
    const base = this.y(this.y.low);
    const height = Math.max(base - this.y(value), value > 0 ? 1 : 0);
    const width = span > 5 ? span - 1 : Math.max(span + 0.3, 1.5);
    this.addMark("rect", "mark", { x: this.x(from), y: base - height, width, height }, look);
  }

  line(points, look) {
    this.addMark("polyline", "line", { points: this.coordinates(points) }, look);
  }

  /** Each point is [x, lower, upper]. */
  band(points, look) {
    const outline = [...points.map(([x, lower]) => [x, lower]), ...points.map(([x, , upper]) => [x, upper]).reverse()];
    this.addMark("polygon", "band", { points: this.coordinates(outline) }, look);
  }

  dot(x, y, look) {
    this.addMark("circle", "mark", { cx: this.x(x), cy: this.y(y), r: 3.5 }, look);
  }
}
