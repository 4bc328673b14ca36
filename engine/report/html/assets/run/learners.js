function formatOf({ timed, decimals: count }) {
  return timed ? duration : decimals(count);
}

function learnerTable(report, environment) {
  const { learners } = report;
  const column = (figure) => {
    const estimate = (learner) => (figure.timed ? environment.learners[learners.indexOf(learner)] : learner)[figure.key];
    return learners.some(estimate) && estimateColumn(figure.title, estimate, formatOf(figure), figure.hint);
  };
  return table([
    { title: "Learner", value: (learner) => learner.spec },
    ...report.figures.means.map(column),
    numberColumn("Consensus edges", (learner) => learner.consensus_size, fixed),
  ], learners, { id: "learner-table" });
}

function accuracyTable({ learners, figures }) {
  const own = ({ accuracy }) => accuracy.network ?? accuracy;
  const column = ({ title, key, decimals: digits, hint }) => ({
    title: title[0].toUpperCase() + title.slice(1), hint, number: true,
    value: (learner) => own(learner)[key],
    show: (learner) => [fixed(own(learner)[key], digits), html("small", {}, ` (${fixed(learner.accuracy.replicates[key], digits || 1)})`)],
  });
  return figure("Against the truth", `The ${learners[0].network ? "network" : "consensus"}, and in brackets the mean replicate.`, table([
    { title: "Learner", value: (learner) => learner.spec },
    ...figures.accuracy.map(column),
    numberColumn("PR area", ({ accuracy }) => accuracy.pr_auc, decimals(2), "The area under the precision-recall curve of the strengths"),
  ], learners, { id: "accuracy-table" }));
}

/** The comparisons of one learner with each other one, turned so that it comes first. */
function comparisonsOf(report, environment, spec) {
  return report.comparisons
    .map((comparison, index) => ({ ...comparison, ...environment.comparisons[index] }))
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

function differenceColumn(rows, figure) {
  const { title, key, hint } = figure;
  const show = ({ difference }) => {
    const { mean, lower, upper } = difference(key) ?? {};
    const clear = lower != null && (lower > 0 || upper < 0);
    return html(clear ? "b" : "span", {}, mean > 0 && "+", plusMinus(difference(key), formatOf(figure)));
  };
  const value = ({ difference }) => difference(key)?.mean;
  return rows.some((row) => value(row) != null) && { title, hint, value, show, number: true };
}

function differenceTable(report, environment, spec) {
  const rows = comparisonsOf(report, environment, spec);
  const learners = { title: "Difference", value: ({ other }) => `${spec} minus ${other}` };
  return table([learners, ...report.figures.means.map((figure) => differenceColumn(rows, figure))], rows, { id: "comparison-table" });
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
    { title: "Edge", value: (row) => row.from, show: (row) => pairLabel(report, report.names.indexOf(row.from), report.names.indexOf(row.to)) },
    strengthColumn(spec, "own"),
    strengthColumn(several ? "The other learner" : rows[0].other, "others"),
    several && { title: "Which is", value: (row) => row.other },
  ], rows.sort((a, b) => gap(b) - gap(a)), { id: "disagreements", pageSize: 6 });
}

function learnersSection(report, environment, { spec }) {
  const { comparisons } = report;
  return [
    lead("Means per replicate, with 95% intervals. Read variability beside the number of edges: a learner that finds nothing is perfectly stable."),
    learnerTable(report, environment),
    report.settings.truth && accuracyTable(report),
    comparisons.length > 0 && [
      figure("Differences", `${comparisons[0].note} Bold where the interval excludes 0.`, differenceTable(report, environment, spec)),
      figure("Where they disagree most", null, disagreementTable(report, spec)),
    ],
  ];
}
