function meanSeconds(report, learner) {
  const own = report.entries.filter((entry) => entry.learner === learner);
  return own.reduce((sum, entry) => sum + entry.seconds.mean, 0) / own.length;
}

// The one finding that differs from run to run, and so is not part of the page as it was written.
function addTimeFinding(report) {
  const times = report.learners.map((name, learner) => ({ name, seconds: meanSeconds(report, learner) }));
  times.sort((first, second) => first.seconds - second.seconds);
  const ends = [...new Set([times[0], times.at(-1)])].map(({ name, seconds }) => `${duration(seconds)} with ${shorten(name, 40)}`);
  const text = `On average a replicate takes ${ends.length > 1 ? `from ${ends[0]} to ${ends[1]}` : ends[0]}.`;
  document.querySelector("header").append(html("div", { class: "finding" }, html("h2", {}, "Time"), html("p", {}, text)));
}

function rankingTable(report) {
  const [best] = report.ranking;
  const f1 = ({ learner, skeleton_f1 }) => [
    plusMinus(skeleton_f1, decimals(3)),
    html("span", { class: "meter", style: seriesStyle(learner) }, html("i", { style: `width: ${100 * skeleton_f1.mean}%` })),
  ];
  const accuracy = { title: "Skeleton F1", value: (row) => row.skeleton_f1.mean, show: f1, number: true };
  return table([
    { title: "Learner", value: (row) => report.learners[row.learner] },
    accuracy,
    report.ranking.length > 1 && estimateColumn("Behind the best", (row) => (row === best ? null : row.behind_best), decimals(3), "Paired by sample"),
    numberColumn("Time per replicate", (row) => meanSeconds(report, row.learner), duration),
  ], report.ranking, { id: "ranking", sortedBy: accuracy });
}

function entryTable(report) {
  return table([
    { title: "Network", value: (entry) => report.networks[entry.network].name },
    numberColumn("Rows", (entry) => entry.rows, fixed),
    { title: "Learner", value: (entry) => report.learners[entry.learner] },
    estimateColumn("F1", (entry) => entry.skeleton_f1, decimals(2), "Of the consensus"),
    estimateColumn("SHD", (entry) => entry.shd, decimals(1), "Edges of the consensus that are missing, extra or wrongly directed"),
    estimateColumn("Replicate F1", (entry) => entry.replicate_skeleton_f1, decimals(2)),
    estimateColumn("Edges", (entry) => entry.edge_count, decimals(1), "Of a replicate"),
    estimateColumn("Differ in", (entry) => entry.distance, decimals(1), "The edges in which two replicates differ"),
    numberColumn("Time", (entry) => entry.seconds.mean, duration),
  ], report.entries, { id: "entries", pageSize: 24 });
}

function showBenchmark(report, environment) {
  report.entries.forEach((entry, index) => (entry.seconds = environment.entry_seconds[index]));
  setMasthead("Benchmark", [
    counted(report.learners.length, "learner"),
    counted(report.networks.length, "network"),
    `${counted(report.repeats, "repeat")} of ${counted(report.replicates, "replicate")}`,
  ]);
  addTimeFinding(report);
  refill(addSection("learners", "Ranking"),
    lead("The consensus against the truth, over all networks and sample sizes. Every learner saw the same samples. ",
      "The 95% intervals cover the drawing of samples from these networks, and say nothing of other networks."),
    rankingTable(report));
  refill(addSection("trends", "By sample size"),
    lead("Means over the repeats, with 95% intervals. Accuracy is that of the consensus."),
    report.networks.map((network, index) => networkTrends(report, network, index)));
  refill(addSection("results", "All results"), entryTable(report));
  refill(addSection("settings", "Settings"),
    facts([
      ["Networks", report.networks.map(({ name }) => name).join(", ")],
      ["Learners", report.learners.join(", ")],
      ["Rows", report.rows.map((size) => fixed(size)).join("; ")],
      ["Seed", report.seed],
      ...environmentFacts(environment),
    ]),
    commandFigure(environment));
}
