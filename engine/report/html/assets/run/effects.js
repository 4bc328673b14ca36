// Each sign has a mark besides its colour, for print and for readers who do not see the colours.
const SIGNS = {
  "+": { tone: "rising", mark: "+", meaning: "rise together" },
  "-": { tone: "falling", mark: "−", meaning: "one rises as the other falls" },
  mixed: { tone: "unsigned", mark: "~", meaning: "no one direction" },
};

const CAUSE_SENTENCES = {
  shown: " Its arrow shows a cause, even if something is hidden.",
  hidden: " Something that was not measured seems to move both of its ends.",
};

function effectSize({ sign, size }) {
  return SIGNS[sign].mark + fixed(Math.abs(size), 2);
}

function effectInterval({ lower, upper }) {
  return `${fixed(lower, 2)} to ${fixed(upper, 2)}`;
}

function signLegend(network) {
  const present = Object.entries(SIGNS).filter(([sign]) => network.some(({ effect }) => effect.sign === sign));
  return present.map(([, { tone, mark, meaning }]) => html("span", { class: tone }, `${mark} ${meaning}`));
}

/** The two levels that meet most often beyond what their totals give. */
function closestLevels({ across, up, counts }) {
  const all = total(counts.flat());
  const excess = (i, j) => {
    const expected = total(counts[i]) * total(counts.map((column) => column[j])) / all;
    return expected > 0 ? (counts[i][j] - expected) / Math.sqrt(expected) : 0;
  };
  const cells = counts.flatMap((column, i) => column.map((_, j) => [i, j, excess(i, j)]));
  const [i, j] = cells.reduce((best, cell) => (cell[2] > best[2] ? cell : best));
  const side = (axis, bin) => [html("bdi", {}, axis.name), " ", html("b", {}, html("bdi", {}, shorten(binName(axis, bin), 40)))];
  return html("p", {}, "Above all, ", side(across, i), " goes with ", side(up, j), ".");
}

function edgeDetails(report, learner, edge) {
  const [plot, explanation] = edgePlot(report, learner, edge);
  const { effect } = edge;
  const unsigned = effect.sign === "mixed";
  return [
    html("div", {},
      html("h3", {}, effect.words),
      html("p", {}, "The effect is ", html("b", {}, effectSize(effect)), ` (95% interval ${effectInterval(effect)}), on a scale from ${unsigned ? "0 to 1" : "−1 to +1"}. `,
        `The edge is ${edge.verdict}, and in ${percent(edge.strength)} of the ${report.replicates_text}.`, CAUSE_SENTENCES[edge.cause]),
      unsigned && effect.curves.length === 0 && total(edge.counts) > 0 && closestLevels(plotData(report, learner, edge)),
      lead(explanation, " The plot shows the two alone, while the effect allows for the other direct links into one of them. ",
        "The interval takes the network for granted, and so is too kind to an edge that only just made it in.")),
    html("div", {}, plot, effect.curves.length > 0 && curvePlot(report, learner, edge)),
  ];
}
