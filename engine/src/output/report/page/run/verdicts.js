// The network that was learned on all rows. Each verdict has its own dashes too, for print and for
// readers who do not see the colours.
const VERDICT_TONES = { firm: "trusted", likely: "doubtful dashed", doubtful: "rare dotted" };

function verdictTable(report, { network }) {
  const order = Object.keys(VERDICT_TONES);
  const verdict = (edge) => [edge.verdict, edge.reservation && html("small", {}, ` (${edge.reservation})`)];
  return table([
    ...edgeEndColumns(),
    { title: "Verdict", value: (edge) => order.indexOf(edge.verdict), show: verdict },
    { title: "Strength", value: (edge) => edge.strength, show: strengthCell, number: true, hint: "The share of the replicates that have the edge" },
    report.settings.chance > 0 && numberColumn("By chance", (edge) => edge.chance, percent, "The share of the shuffled copies that have the edge"),
    report.settings.truth && truthColumn(report.settings.truth),
  ], network, { id: "verdict-table" });
}

function verdictPicture(report, learner) {
  if (learner.layout.problem) return html("p", { class: "notice" }, learner.layout.problem);
  const view = new NetworkView(report.names, learner.network, learner.layout, "The network with its verdicts");
  const status = html("span", { class: "status", id: "edges-shown" });
  const views = [["all", ["firm", "likely", "doubtful"]], ["firm and likely", ["firm", "likely"]], ["firm", ["firm"]]];
  const show = (index) => {
    status.textContent = counted(view.show(({ verdict }) => views[index][1].includes(verdict)), "edge");
  };
  return [
    html("div", { class: "controls" }, choices("Show", views.map(([name]) => name), show), status, variableFinder(report.names, view), view.viewport.buttons()),
    view.element,
    html("div", { class: "legend" }, Object.entries(VERDICT_TONES).map(([verdict, tone]) => html("span", { class: tone }, verdict))),
  ];
}

function verdictsSection(report, learner) {
  return [
    lead(`The network learned from all rows${byLearner(report, learner)}. An edge is a direct link: one that the other variables do not explain. `,
      "It has an arrow where the replicates agree on that too, which does not make it a cause. Click a variable to see its neighbours."),
    verdictPicture(report, learner),
    learner.network.length > 0 && figure("Verdicts", null, verdictTable(report, learner)),
  ];
}
