// The network that was learned on all rows. Dashes show the verdicts, and colours the signs.
const VERDICT_TONES = { firm: "trusted", likely: "doubtful dashed", doubtful: "rare dotted" };

function verdictTable(report, { network }, choose) {
  const order = Object.keys(VERDICT_TONES);
  const verdict = (edge) => [edge.verdict, edge.reservation && html("small", {}, ` (${edge.reservation})`)];
  return table([
    ...edgeEndColumns(),
    { title: "Verdict", value: (edge) => order.indexOf(edge.verdict), show: verdict },
    { title: "Strength", value: (edge) => edge.strength, show: strengthCell, number: true, hint: "The share of the replicates that have the edge" },
    report.settings.chance > 0 && numberColumn("By chance", (edge) => edge.chance, percent, "The share of the shuffled copies that have the edge"),
    { title: "Effect", value: ({ effect }) => Math.abs(effect.size), show: ({ effect }) => [effectSize(effect), html("small", {}, ` (${effectInterval(effect)})`)], number: true, hint: "With its 95% interval" },
    { title: "In words", value: ({ effect }) => effect.words, show: (edge) => html("button", { class: "plain", title: "Show the data", click: () => choose(edge) }, edge.effect.words) },
    { title: "Cause", value: (edge) => edge.cause, show: (edge) => (edge.cause === "open" ? "" : edge.cause), hint: "Shown: the arrow is a cause even if something is hidden. Hidden: something unmeasured moves both ends." },
    report.settings.truth && truthColumn(report.settings.truth),
  ], network, { id: "verdict-table" });
}

function verdictPicture(report, learner, view) {
  const status = html("span", { class: "status", id: "edges-shown" });
  const views = [["all", ["firm", "likely", "doubtful"]], ["firm and likely", ["firm", "likely"]], ["firm", ["firm"]]];
  const show = (index) => {
    status.textContent = counted(view.show(({ verdict }) => views[index][1].includes(verdict)), "edge");
  };
  return [
    html("div", { class: "controls" }, choices("Show", views.map(([name]) => name), show), status, variableFinder(report.names, view), view.viewport.buttons()),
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
    network.length > 0 && [details, figure("Verdicts", null, verdictTable(report, learner, choose))],
  ];
}
