// The data behind an edge, from counts in bins. An axis has {cuts} between its bins, or {levels}.

const PLOT = { width: 560, height: 300, left: 104, top: 10, right: 104, bottom: 56 };
const PLOT_WIDTH = PLOT.width - PLOT.left - PLOT.right;
const PLOT_HEIGHT = PLOT.height - PLOT.top - PLOT.bottom;

function total(numbers) {
  return numbers.reduce((sum, number) => sum + number, 0);
}

/** `counts[i][j]` is for bin i of `across` and bin j of `up`. Levels go across where they can. */
function plotData(report, { axes }, edge) {
  const turned = axes[edge.from].cuts && axes[edge.to].levels;
  const [across, up] = (turned ? [edge.to, edge.from] : [edge.from, edge.to]).map((node) => (
    { ...axes[node], node, name: report.labels[node], size: axes[node].levels?.length ?? axes[node].cuts.length + 1 }));
  const count = (i, j) => edge.counts[across.node < up.node ? i * up.size + j : j * across.size + i];
  return { across, up, counts: Array.from({ length: across.size }, (_, i) => Array.from({ length: up.size }, (__, j) => count(i, j))) };
}

// From shares of the plot's width and height.
const plotX = (share) => PLOT.left + share * PLOT_WIDTH;
const plotY = (share) => PLOT.top + (1 - share) * PLOT_HEIGHT;

function plotBox([left, right], [low, high], attributes, tip) {
  const box = { x: plotX(left), y: plotY(high), width: (right - left) * PLOT_WIDTH, height: (high - low) * PLOT_HEIGHT };
  return svg("rect", { ...box, ...attributes }, svg("title", {}, tip));
}

function binName({ cuts, levels }, bin) {
  if (levels) return levels[bin];
  if (cuts.length === 0) return "any value";
  const [low, high] = [cuts[bin - 1], cuts[bin]].map((cut) => cut != null && significant(cut, 12));
  return low && high ? `${low} to ${high}` : (low ? `above ${low}` : `up to ${high}`);
}

/** Ticks are [share, label]. One that would run into the last is left out. */
function plotAxis(ticks, upright) {
  let free = -Infinity;
  return ticks.map(([share, label]) => {
    const text = shorten(label, upright ? 13 : 16);
    const [place, room] = upright ? [share * PLOT_HEIGHT, 9] : [share * PLOT_WIDTH, 3.2 * text.length + (text.length < 5 ? 6 : 2)];
    if (place - room < free) return null;
    free = place + room;
    const where = upright ? { x: PLOT.left - 6, y: plotY(share) + 4, "text-anchor": "end" } : { x: plotX(share), y: plotY(0) + 16, "text-anchor": "middle" };
    return svg("text", where, text, svg("title", {}, label));
  });
}

function binTicks({ cuts, levels, size }) {
  return levels ? levels.map((level, bin) => [(bin + 0.5) / size, level]) : cuts.map((cut, bin) => [(bin + 1) / size, significant(cut, 12)]);
}

function cellTip({ across, up, counts }, i, j) {
  return `${binName(across, i)} and ${binName(up, j)}: ${counted(counts[i][j], "row")}`;
}

function scatterMarks(data) {
  const { across, up, counts } = data;
  const scale = Math.min(PLOT_WIDTH / across.size, PLOT_HEIGHT / up.size) / 2 / Math.sqrt(Math.max(...counts.flat()));
  const dots = counts.map((column, i) => column.map((count, j) => count > 0 && svg("circle",
    { class: "mark", cx: plotX((i + 0.5) / across.size), cy: plotY((j + 0.5) / up.size), r: Math.max(1, scale * Math.sqrt(count)) },
    svg("title", {}, cellTip(data, i, j)))));
  return [dots, plotAxis(binTicks(across), false), plotAxis(binTicks(up), true)];
}

/** As a share of the axis, with each bin's rows spread evenly over it. */
function binnedQuantile(counts, share) {
  let left = share * total(counts);
  const bin = counts.findIndex((count) => count > 0 && (left -= count) <= 0);
  return (bin + 1 + left / counts[bin]) / counts.length;
}

function boxMarks({ across, up, counts }) {
  const boxes = counts.map((column, i) => {
    if (total(column) === 0) return null;
    const [low, lower, median, upper, high] = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => binnedQuantile(column, share));
    const [left, middle, right] = [0.22, 0.5, 0.78].map((share) => (i + share) / across.size);
    return [
      svg("path", { class: "whisker", d: `M${plotX(middle)},${plotY(low)} V${plotY(lower)} M${plotX(middle)},${plotY(upper)} V${plotY(high)}` }),
      plotBox([left, right], [lower, upper], { class: "box" }, `${across.levels[i]}: ${counted(total(column), "row")}`),
      svg("path", { class: "line", d: `M${plotX(left)},${plotY(median)} H${plotX(right)}` }),
    ];
  });
  return [boxes, plotAxis(binTicks(across), false), plotAxis(binTicks(up), true)];
}

/** Where each count starts and ends, as shares of their sum. */
function stretches(counts) {
  let reached = 0;
  const sum = total(counts) || 1;
  return counts.map((count) => [reached / sum, (reached += count) / sum]);
}

// Levels differ in lightness and keep their places, so the plot needs no colour.
function mosaicMarks(data) {
  const { across, up, counts } = data;
  const columns = stretches(counts.map(total));
  const tiles = counts.map((column, i) => stretches(column).map((rows, j) => column[j] > 0 && plotBox(columns[i], rows,
    { class: "tile", "fill-opacity": 0.14 + 0.8 * j / Math.max(1, up.size - 1) }, `${cellTip(data, i, j)}, ${percent(rows[1] - rows[0])} of the column`)));
  const ticks = (levels, spans) => spans.map(([start, end], bin) => [(start + end) / 2, levels[bin], end > start]).filter((tick) => tick[2]);
  const key = up.levels.map((level, j) => [
    svg("rect", { class: "tile", x: plotX(1) + 10, y: plotY(0) - 17 * j - 12, width: 12, height: 12, "fill-opacity": 0.14 + 0.8 * j / Math.max(1, up.size - 1) }),
    svg("text", { x: plotX(1) + 26, y: plotY(0) - 17 * j - 2 }, shorten(level, 12), svg("title", {}, level)),
  ]);
  return [tiles, key, plotAxis(ticks(across.levels, columns), false), plotAxis([0, 0.25, 0.5, 0.75, 1].map((share) => [share, percent(share)]), true)];
}

const EDGE_PLOTS = {
  scatter: [scatterMarks, "The area of a dot shows how many rows lie there."],
  box: [boxMarks, "A box holds the middle half of the rows, with a line at the median; its whiskers span 90% of them."],
  mosaic: [mosaicMarks, "The area of a tile shows how many rows have both levels."],
};

function edgePlot(report, learner, edge) {
  const data = plotData(report, learner, edge);
  const kind = data.up.levels ? "mosaic" : (data.across.levels ? "box" : "scatter");
  const [marks, explanation] = EDGE_PLOTS[kind];
  const label = (name, attributes) => svg("text", { class: "axis-name", "text-anchor": "middle", ...attributes }, name);
  const plot = svg("svg", { class: `chart ${kind} ${SIGNS[edge.effect.sign].tone}`, viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": edge.effect.words },
    svg("path", { class: "axis", fill: "none", d: `M${plotX(0)},${plotY(1)} V${plotY(0)} H${plotX(1)}` }),
    marks(data),
    label(data.across.name, { x: plotX(0.5), y: PLOT.height - 16 }),
    label(data.up.name, { transform: `translate(${PLOT.left - 62} ${plotY(0.5)}) rotate(-90)` }));
  return [plot, explanation];
}
