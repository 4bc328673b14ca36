const HELD_OUT_HINT = "The log-likelihood per row of the rows that the resample left out; higher is better";

function learnerTable(report, environment) {
  const { learners } = report;
  const some = (key) => learners.some((learner) => learner[key] != null);
  const seconds = (learner) => environment.learners[learners.indexOf(learner)].seconds_per_replicate.mean;
  return table([
    { title: "Learner", value: (learner) => learner.spec },
    estimateColumn("Edges", (learner) => learner.edge_count, decimals(1)),
    estimateColumn("Two replicates differ in", (learner) => learner.distance, decimals(1)),
    numberColumn("Consensus edges", (learner) => learner.consensus_size, fixed),
    some("held_out_log_likelihood") && estimateColumn("Held-out fit", (learner) => learner.held_out_log_likelihood, decimals(3), HELD_OUT_HINT),
    some("evaluations") && numberColumn("Scores or tests", (learner) => learner.evaluations?.mean, fixed),
    numberColumn("Time", seconds, duration),
  ], learners, { id: "learner-table" });
}

function accuracyTable(learners) {
  const column = (title, key, digits, hint) => ({
    title, hint, number: true,
    value: ({ accuracy }) => accuracy[key],
    show: ({ accuracy }) => [fixed(accuracy[key], digits), html("small", {}, ` (${fixed(accuracy.replicates[key], digits || 1)})`)],
  });
  return figure("Against the truth", "The consensus, and in brackets the mean replicate.", table([
    { title: "Learner", value: (learner) => learner.spec },
    column("Precision", "skeleton_precision", 2),
    column("Recall", "skeleton_recall", 2),
    column("F1", "skeleton_f1", 2),
    column("Hamming", "hamming", 0, "Edges that are missing or extra"),
    column("SHD", "shd", 0, "Edges that are missing, extra or wrongly directed"),
    numberColumn("PR area", ({ accuracy }) => accuracy.pr_auc, decimals(2), "The area under the precision-recall curve of the strengths"),
  ], learners, { id: "accuracy-table" }));
}

/** The comparisons of one learner with each other one, turned so that it comes first. */
function comparisonsOf(report, environment, spec) {
  return report.comparisons
    .map((comparison, index) => ({ ...comparison, seconds: environment.comparisons[index].seconds_per_replicate }))
    .filter(({ first, second }) => first === spec || second === spec)
    .map((comparison) => {
      const turned = comparison.second === spec;
      const negate = (value) => (value == null ? null : -value);
      const difference = (key) => {
        const estimate = comparison[key];
        return turned && estimate ? { mean: -estimate.mean, lower: negate(estimate.upper), upper: negate(estimate.lower) } : estimate;
      };
      return { other: turned ? comparison.first : comparison.second, difference };
    });
}

function differenceColumn(rows, [title, key, format, hint]) {
  const show = ({ difference }) => {
    const { mean, lower, upper } = difference(key) ?? {};
    const clear = lower != null && (lower > 0 || upper < 0);
    return html(clear ? "b" : "span", {}, mean > 0 && "+", plusMinus(difference(key), format));
  };
  const value = ({ difference }) => difference(key)?.mean;
  return rows.some((row) => value(row) != null) && { title, hint, value, show, number: true };
}

function differenceTable(report, environment, spec) {
  const rows = comparisonsOf(report, environment, spec);
  const measures = [
    ["Edges", "edge_count", decimals(1)],
    ["Two replicates differ in", "distance", decimals(1)],
    ["Held-out fit", "held_out_log_likelihood", decimals(3), HELD_OUT_HINT],
    ["Replicate F1", "skeleton_f1", decimals(3)],
    ["Replicate SHD", "shd", decimals(1)],
    ["Scores or tests", "evaluations", fixed],
    ["Time", "seconds", duration],
  ];
  const learners = { title: "Difference", value: ({ other }) => `${spec} minus ${other}` };
  return table([learners, ...measures.map((measure) => differenceColumn(rows, measure))], rows, { id: "comparison-table" });
}

function disagreementTable(report, spec) {
  const gap = (row) => Math.abs(row.own - row.others);
  const rows = report.comparisons.flatMap(({ first, second, disagreements }) =>
    disagreements.flatMap(({ from, to, first_strength, second_strength }) => {
      if (first === spec) return { from, to, other: second, own: first_strength, others: second_strength };
      return second === spec ? { from, to, other: first, own: second_strength, others: first_strength } : [];
    }));
  if (rows.length === 0) return "They give every edge the same strength.";
  const strengthColumn = (title, key) => ({
    title, number: true,
    value: (row) => row[key],
    show: (row) => strengthCell({ strength: row[key], tone: toneOf(report, row[key]) }),
  });
  const several = report.learners.length > 2;
  return table([
    { title: "Edge", value: (row) => row.from, show: (row) => pairLabel(row.from, row.to) },
    strengthColumn(spec, "own"),
    strengthColumn(several ? "The other learner" : rows[0].other, "others"),
    several && { title: "Which is", value: (row) => row.other },
  ], rows.sort((a, b) => gap(b) - gap(a)), { id: "disagreements", pageSize: 6 });
}

function learnersSection(report, environment, { spec }) {
  const { learners, comparisons } = report;
  return [
    lead("Means per replicate, with 95% intervals. Read variability beside the number of edges: a learner that finds nothing is perfectly stable."),
    learnerTable(report, environment),
    report.settings.truth && accuracyTable(learners),
    comparisons.length > 0 && [
      figure("Differences", `${comparisons[0].note} Bold where the interval excludes 0.`, differenceTable(report, environment, spec)),
      figure("Where they disagree most", null, disagreementTable(report, spec)),
    ],
  ];
}
