const TRENDS = [
  { key: "skeleton_f1", title: "Skeleton F1", note: "higher is better", most: 1, format: significant },
  { key: "shd", title: "SHD", note: "lower is better", format: significant },
  { key: "distance", title: "Two replicates differ in", note: "edges", format: significant },
  { key: "seconds", title: "Time", note: "per replicate", log: true, format: duration },
];

function trendFigure(report, entries, { key, title, note, most = Infinity, log, format }) {
  if (entries.some((entry) => entry[key] == null)) return null;
  // With few repeats an interval can reach past what is possible, and a log scale has no room for it.
  const whisker = ({ mean, lower, upper }) => (log || lower == null ? [mean, mean] : [Math.max(lower, 0), Math.min(upper, most)]);
  const values = entries.flatMap((entry) => whisker(entry[key]));
  const { rows, learners } = report;
  const margin = Math.max((rows.at(-1) / rows[0]) ** 0.13, 1.1);
  const chart = new Chart({
    title,
    x: { values: [rows[0] / margin, rows.at(-1) * margin], log: true, ticks: spreadOut(rows), label: "rows" },
    y: { values: log ? values : [Number.isFinite(most) ? most : 0, ...values], log, format },
    width: 270,
    height: 215,
  });
  learners.forEach((name, learner) => {
    // Side by side, so that equal values do not hide each other.
    const shift = margin ** ((learner - (learners.length - 1) / 2) / Math.max(learners.length, rows.length > 1 ? 5 : 1));
    const own = entries.filter((entry) => entry.learner === learner);
    const style = seriesStyle(learner);
    chart.line(own.map((entry) => [shift * entry.rows, entry[key].mean]), { style, tip: name });
    for (const entry of own) {
      const x = shift * entry.rows;
      chart.line(whisker(entry[key]).map((y) => [x, y]), { style: `${style}; stroke-width: 1` });
      chart.dot(x, entry[key].mean, { style, tip: `${name}, ${counted(entry.rows, "row")}: ${format(entry[key].mean)}` });
    }
  });
  return html("figure", {}, html("h4", {}, title, html("small", {}, note)), chart.element);
}

/** Those of the sample sizes whose labels have room on a log scale. */
function spreadOut(rows) {
  const step = (rows.at(-1) / rows[0]) ** 0.24;
  return rows.reduce((kept, size) => (size >= step * kept.at(-1) && size > kept.at(-1) ? [...kept, size] : kept), [rows[0]]);
}

function networkTrends(report, { name, variables, arcs }, network) {
  const entries = report.entries.filter((entry) => entry.network === network);
  return html("figure", { class: "trends" },
    html("h3", {}, html("bdi", {}, name), html("small", {}, `${counted(variables, "variable")}, ${counted(arcs, "arc")}`)),
    seriesLegend(report.learners),
    sideBySide(TRENDS.map((trend) => trendFigure(report, entries, trend))));
}
