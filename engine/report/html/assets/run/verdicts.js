// The network that was learned on all rows. Dashes show the verdicts, and colours the signs.
const VERDICT_TONES = { firm: "trusted", likely: "doubtful dashed", doubtful: "rare dotted" };

/** The network's edges, and on request those that only some replicates have. */
function verdictTable(report, learner, choose) {
  const { network } = learner;
  const found = new Map(learner.edges.map((edge) => [edge.key, edge]));
  const inNetwork = new Set(network.map(({ key }) => key));
  const others = learner.edges.filter(({ key }) => !inNetwork.has(key));
  const order = Object.keys(VERDICT_TONES);
  const verdict = (edge) => [edge.verdict ?? html("span", { class: "muted" }, "not in the network"), edge.reservation && html("small", {}, ` (${edge.reservation})`)];
  const edges = new DataTable([
    ...edgeEndColumns(),
    { title: "Verdict", value: (edge) => edge.verdict && order.indexOf(edge.verdict), show: verdict },
    { title: "Strength", value: (edge) => edge.strength, show: strengthCell, number: true, hint: "The share of the replicates that have the edge" },
    report.settings.chance > 0 && numberColumn("By chance", (edge) => edge.chance, (share) => (share == null ? "" : percent(share)), "The share of the shuffled copies that have the edge"),
    { title: "Effect", value: ({ effect }) => effect && Math.abs(effect.size), show: ({ effect }) => effect && [effectSize(effect), html("small", {}, ` (${effectInterval(effect)})`)], number: true, hint: "With its 95% interval" },
    { title: "In words", value: ({ effect }) => effect?.words, show: (edge) => edge.effect && html("button", { class: "plain", title: "Show the data", click: () => choose(edge) }, edge.effect.words) },
    { title: "Cause", value: (edge) => edge.cause, show: (edge) => (edge.cause === "open" ? "" : edge.cause), hint: "Shown: the arrow is a cause even if something is hidden. Hidden: something unmeasured moves both ends." },
    directionColumn((edge) => directionOf(edge, found.get(edge.key))),
    ...otherLearnersColumns(report, learner),
    report.settings.truth && truthColumn(report.settings.truth),
  ], network, { id: "verdict-table" });
  return searchableEdges(edges, "Also those outside the network", (ticked) => (ticked ? [...network, ...others] : network));
}

/** How often the replicates point an edge the way that the network has it. */
function directionOf(edge, found) {
  return found && (found.from === edge.from ? found.direction : 1 - found.direction);
}

function verdictPicture(report, learner, view) {
  const status = html("span", { class: "status", id: "edges-shown" });
  const views = [["all", ["firm", "likely", "doubtful"]], ["firm and likely", ["firm", "likely"]], ["firm", ["firm"]]];
  const layouts = [learner.layout, ...(learner.layout.narrower ?? [])];
  const hasOwn = (index) => layouts[index]?.nodes != null;
  const show = (index) => {
    view.arrange(hasOwn(index) ? layouts[index] : learner.layout);
    status.textContent = counted(view.show(({ verdict }) => views[index][1].includes(verdict)), "edge");
    const absent = view.layout.nodes.filter((node) => !node).length;
    if (absent > 0) status.textContent += `, and ${counted(absent, "variable")} without one left out`;
  };
  return [
    html("div", { class: "controls" }, choices("Show", views.map(([name]) => name), show, hasOwn(1) ? 1 : 0), status, variableFinder(report.names, view), view.viewport.buttons()),
    view.element,
    html("div", { class: "legend" }, signLegend(learner.network), Object.entries(VERDICT_TONES).map(([verdict, tone]) => html("span", { class: `${tone} uncoloured` }, verdict))),
    pathFinder(report, learner, view),
  ];
}

function verdictsSection(report, learner) {
  const { network, layout } = learner;
  const view = layout.problem ? null : new NetworkView(report.names, network, layout, "The network with its verdicts");
  const details = html("div", { id: "edge-data", class: "columns", "aria-live": "polite" });
  const showData = (edge) => {
    refill(details, edgeDetails(report, learner, edge));
    view?.mark(edge);
  };
  const choose = (edge) => {
    showData(edge);
    details.scrollIntoView({ block: "nearest" });
  };
  if (view) view.onEdge = choose;
  if (network.length > 0) showData(network[0]);
  return [
    lead(`The network learned from all rows${byLearner(report, learner)}. An edge is a direct link: one that the other variables do not explain. `,
      "It has an arrow where the replicates agree on that too, which does not make it a cause. ",
      "Click an edge to see its data, a variable to see its neighbours, and a second for the paths between them."),
    view ? verdictPicture(report, learner, view) : html("p", { class: "notice" }, layout.problem),
    learner.hidden_factors.length > 0 && factorsFigure(learner),
    network.length > 0 && details,
    learner.edges.length + network.length > 0 && figure("Edges", null, verdictTable(report, learner, choose)),
  ];
}
