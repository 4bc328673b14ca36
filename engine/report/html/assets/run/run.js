function namesOfEnds({ names, labels }, from, to) {
  return { fromName: names[from], toName: names[to], fromLabel: labels[from], toLabel: labels[to], key: pairKey(names[from], names[to]) };
}

/** Spells out the edges, which the page stores as short lists. */
function unpackEdges(report, learner) {
  return learner.edges.map(([from, to, strength, lower, upper, direction, directed]) => ({
    from, to, strength, lower, upper, direction, directed,
    ...namesOfEnds(report, from, to),
    tone: toneOf(report, strength),
  }));
}

function unpackNetwork(report, learner) {
  return learner.network?.map(([from, to, strength, chance, directed, verdict, reservation, effect, counts, cause]) => ({
    from, to, strength, chance, directed, verdict, reservation, effect, counts, cause,
    ...namesOfEnds(report, from, to),
    tone: VERDICT_TONES[verdict],
  }));
}

function pairKey(first, second) {
  return JSON.stringify([first, second].sort());
}

function toneOf(report, strength) {
  if (strength >= 1 - report.settled_share) return "trusted";
  return strength > report.settled_share ? "doubtful" : "rare";
}

function toneLegend(report) {
  const [low, high] = [report.settled_share, 1 - report.settled_share].map(percent);
  return html("div", { class: "legend" },
    html("span", { class: "trusted" }, `in ${high} of the replicates or more`),
    html("span", { class: "doubtful" }, "unsettled"),
    html("span", { class: "rare" }, `in ${low} or fewer`));
}

function pairLabel({ names, labels }, first, second) {
  return [edgeEnd(names[first], labels[first]), " — ", edgeEnd(names[second], labels[second])];
}

/** The learner's name as the end of a sentence, where there are several to tell apart. */
function byLearner(report, learner) {
  return report.learners.length > 1 ? ` by ${learner.spec}` : "";
}

function showRun(report, environment) {
  const { data, settings, learners } = report;
  for (const learner of learners) {
    learner.edges = unpackEdges(report, learner);
    learner.network = unpackNetwork(report, learner);
  }
  setMasthead(inputName(environment), [
    counted(data.rows, "row"),
    counted(report.names.length, "variable"),
    report.replicates_text,
  ]);

  if (report.effect?.alternatives.length > 0) refill(addSection("effect", "Effect"), totalEffectSection(report.effect));
  const outcome = learners[0].outcome && addSection("outcome", "Outcome");
  const network = addSection("network", "Network");
  const edges = addSection("edges", learners[0].network ? "Strengths" : "Edges");
  const comparison = addSection("learners", learners.length > 1 ? "Learners" : "Learner");
  const variability = addSection("variability", "Variability");
  refill(addSection("data", "Data and settings"), dataSection(report, environment));

  const slider = { threshold: settings.threshold };
  document.querySelector("nav").append(choices("Learner", learners.map(({ spec }) => spec), (index) => {
    if (outcome) refill(outcome, outcomeSection(report, learners[index].outcome));
    refill(network, (learners[index].network ? verdictsSection : networkSection)(report, learners[index], slider));
    refill(edges, edgesSection(report, learners[index]));
    refill(comparison, learnersSection(report, environment, learners[index]));
    refill(variability, variabilitySection(report, learners[index]));
  }));
}
