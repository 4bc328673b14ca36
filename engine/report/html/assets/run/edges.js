function strengthCell({ strength, tone }) {
  return [percent(strength), html("span", { class: `meter ${tone}` }, html("i", { style: `width: ${100 * strength}%` }))];
}

function otherLearnersColumns(report, learner) {
  return report.learners.filter((other) => other !== learner).slice(0, 4).map((other) => {
    const strengths = new Map(other.edges.map(({ key, strength }) => [key, strength]));
    const absent = other.edges.length < other.edges_found ? null : 0;
    const format = (strength) => (strength == null ? "–" : percent(strength));
    return numberColumn(shorten(other.spec, 16), ({ key }) => strengths.get(key) ?? absent, format, `The strength by ${other.spec}`);
  });
}

function truthColumn(truth) {
  const keys = new Set(truth.map(({ from, to }) => pairKey(from, to)));
  return { title: "True edge", value: ({ key }) => (keys.has(key) ? "yes" : "no") };
}

/** A variable's name in short, and in full on hover. */
function edgeEnd(name, label) {
  return html("bdi", { title: name === label ? null : name }, label);
}

function edgeEndColumns() {
  return [
    { title: "From", value: (edge) => edge.fromName, show: (edge) => edgeEnd(edge.fromName, edge.fromLabel) },
    { title: "To", value: (edge) => edge.toName, show: (edge) => [html("span", { class: "muted" }, edge.directed ? "→ " : "— "), edgeEnd(edge.toName, edge.toLabel)] },
  ];
}

function directionColumn(direction) {
  return numberColumn("Direction", direction, (share) => (share == null ? "" : percent(share)), "How often the edge points this way; an undirected edge counts half");
}

/** A table with a search and a tick box. `rowsFor` gives the rows with and without the tick. */
function searchableEdges(edges, tickLabel, rowsFor) {
  const status = html("span", { class: "status" });
  const search = html("input", { id: "edge-search", type: "search", placeholder: "Search variables", "aria-label": "Search variables", input: update });
  const tick = html("input", { id: "edge-choice", type: "checkbox", change: update });
  function update() {
    const words = search.value.toLowerCase().split(/\s+/);
    edges.setRows(rowsFor(tick.checked).filter((edge) => words.every((word) => `${edge.fromName} ${edge.toName}`.toLowerCase().includes(word))));
    status.textContent = counted(edges.rows.length, "edge");
  }
  update();
  return [html("div", { class: "controls" }, search, html("label", {}, tick, tickLabel), status), edges.element];
}

function edgeTable(report, learner) {
  const strength = { title: "Strength", value: (edge) => edge.strength, show: strengthCell, number: true };
  const interval = (edge) => html("span", { class: "muted" }, `${percent(edge.lower)} to ${percent(edge.upper)}`);
  const edges = new DataTable([
    ...edgeEndColumns(),
    strength,
    { title: "95% interval", value: (edge) => edge.lower, show: interval, number: true },
    directionColumn((edge) => edge.direction),
    ...otherLearnersColumns(report, learner),
    report.settings.truth && truthColumn(report.settings.truth),
  ], learner.edges, { id: "edge-table", sortedBy: strength });
  return searchableEdges(edges, "Only the unsettled ones", (ticked) => learner.edges.filter(({ tone }) => !ticked || tone === "doubtful"));
}

function strengthHistogram(report, { histogram }) {
  const title = "Strengths";
  // Rare edges can outnumber the rest a hundredfold.
  const log = Math.max(...histogram) > 200;
  const chart = new Chart({
    title,
    x: { values: [0, 1], label: "strength", format: percent },
    y: { values: [log ? 0.5 : 0, ...histogram], whole: true, log, format: (count) => (log && count < 1 ? "" : fixed(count)) },
    height: 250,
  });
  histogram.forEach((count, bin) => {
    const [from, to] = [bin / histogram.length, (bin + 1) / histogram.length];
    chart.bar(from, to, count, { tone: toneOf(report, (from + to) / 2), tip: counted(count, "edge") });
  });
  const scale = log ? ", on a logarithmic scale" : "";
  return figure(title, `The number of edges of each strength${scale}. In a settled structure the middle is empty.`, chart.element);
}

function substitutionTable(report, { substitutions }) {
  const pair = ([from, to]) => pairLabel(report, from, to);
  const label = (row) => [html("div", {}, pair(row.first)), html("div", {}, html("span", { class: "muted" }, "or "), pair(row.second))];
  const columns = [
    { title: "Edges", value: (row) => report.names[row.first[0]], show: label },
    numberColumn("Either", (row) => row.either, percent),
    numberColumn("Both", (row) => row.both, percent),
    numberColumn("Covariance", (row) => row.covariance, decimals(3)),
  ];
  return figure("Edges that stand in for each other",
    "The most negative covariances. Where “either” is high and “both” is low, the data support a link but cannot place it.",
    substitutions.length > 0 ? table(columns, substitutions, { id: "substitutions", pageSize: 4 }) : "No two edges have a negative covariance.");
}

function edgesSection(report, learner) {
  if (learner.edges.length === 0) return lead(`No edge was found${byLearner(report, learner)} in any replicate.`);
  const cut = learner.edges.length < learner.edges_found;
  return [
    lead(`An edge’s strength is the share of the replicates in which it was found${byLearner(report, learner)}. `,
      !learner.network && "Its interval shows only how far more replicates could move it. ",
      cut && `This page has the strongest ${fixed(learner.edges.length)} of ${fixed(learner.edges_found)} edges, and edges.csv has them all.`),
    !learner.network && edgeTable(report, learner),
    sideBySide(strengthHistogram(report, learner), substitutionTable(report, learner)),
  ];
}
