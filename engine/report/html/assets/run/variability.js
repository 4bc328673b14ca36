function convergenceFigure(report, learner) {
  const title = "Were there enough replicates?";
  const curves = report.learners.map(({ convergence }) => convergence);
  // The first few intervals are wide enough to flatten all the rest.
  const banded = (curve) => curve.filter(([replicates, , lower]) => lower != null && (replicates >= 10 || curve.length < 10));
  const chart = new Chart({
    title,
    x: { values: [0, learner.variability.replicates], label: "replicates", whole: true },
    y: { values: [0, ...curves.flat().map(([, mean]) => mean), ...curves.flatMap(banded).map(([, , , upper]) => upper)] },
  });
  curves.forEach((curve, index) => {
    const look = { style: seriesStyle(index), tip: report.learners[index].spec };
    chart.band(banded(curve).map(([replicates, , lower, upper]) => [replicates, lower, upper]), look);
    chart.line(curve, look);
    chart.dot(curve.at(-1)[0], curve.at(-1)[1], look);
  });
  const [, mean, , upper] = learner.convergence.at(-1);
  const known = upper != null && mean > 0 ? ` For ${learner.spec} it is known to within ${percent((upper - mean) / mean)}.` : "";
  return figure(title, `The number of edges in which two replicates differ, with its 95% interval. It should level off.${known}`,
    chart.element, seriesLegend(report.learners.map(({ spec }) => spec)));
}

function spectrumFigure({ spectrum, variability }) {
  const title = "Eigenvalues of Σ";
  const { eigenvalues, replicates } = spectrum;
  if (eigenvalues.length === 0) return figure(title, "They are all 0, since no edge varies.");
  const last = eigenvalues.length;
  const ticks = last <= 12 ? eigenvalues.map((_, index) => index + 1) : roundTicks(0, last, { whole: true }, 6).filter((tick) => tick > 0 && tick <= last);
  const chart = new Chart({ title, x: { values: [0.5, last + 0.5], ticks, label: "rank" }, y: { values: [0, 0.25, eigenvalues[0]] } });
  eigenvalues.forEach((value, index) => chart.bar(index + 0.5, index + 1.5, value, { tip: significant(value) }));
  chart.line([[0.5, 0.25], [last + 0.5, 0.25]], { tone: "rare", style: "stroke-dasharray: 5 4; stroke-width: 1.2" });
  const part = replicates < variability.replicates ? ` From the first ${fixed(replicates)} replicates.` : "";
  return figure(title, `Each of the ${fixed(last)} above 0 is a way in which the replicates vary. One coin flip gives 0.25 (dashed), and edges that change together give more.${part}`, chart.element);
}

function nullFigure(title, label, distribution) {
  if (!distribution) return figure(title, "No test of this measure says anything here.");
  const { observed, lower, upper, shares, draws, edges, reduced } = distribution;
  const chart = new Chart({ title, x: { values: [lower, upper, observed], label }, width: 350, height: 150 });
  const step = (upper - lower) / shares.length;
  // Far from the observed value the bins are narrower than a pixel, and only their height shows.
  shares.forEach((share, bin) => chart.bar(lower + bin * step, lower + (bin + 1) * step, (0.8 * share) / Math.max(...shares), { tone: "rare" }));
  const callout = (text, x, y, tone) => {
    const position = chart.x(x) / 350;
    const anchor = position < 0.15 ? "start" : position > 0.85 ? "end" : "middle";
    chart.add("text", { class: `callout ${tone}`, x: chart.x(x), y, "text-anchor": anchor }, text);
  };
  callout("coin flips", (lower + upper) / 2, 27, "rare");
  if (observed != null) {
    chart.line([[observed, 0], [observed, 0.97]]);
    callout(`observed ${significant(observed)}`, observed, 10, "trusted");
  }
  const source = draws > 0 ? counted(draws, "draw") : "the calibrated law";
  return figure(title, `${reduced ? "The reduced set of" : "All"} ${counted(edges, "edge")}; ${source}.`, chart.element);
}

function pValue({ p, log10_p, draws }) {
  if (p == null) return "–";
  if (log10_p == null) return draws ? `< 1/${draws}` : "0";
  return fromLog10(log10_p);
}

function measureRows(variability, names) {
  const sets = [["all", variability], ["reduced", variability.reduced]].filter(([, set]) => set.edges > 0);
  return sets.flatMap(([kind, set]) =>
    Object.entries(names).map(([key, name]) => ({ key, name, set, edges: `${fixed(set.edges)} (${kind})`, ...set[key] })));
}

const MEASURE_COLUMNS = [{ title: "Measure", value: (row) => row.name }, { title: "Edges", value: (row) => row.edges }];

function measureTable(rows) {
  const value = ({ key, set, value }) => (key === "generalized" && set.log10_determinant != null ? fromLog10(set.log10_determinant) : significant(value, 4));
  const testColumn = (title, key) => ({
    title, number: true,
    value: ({ tests }) => (tests[key]?.informative ? tests[key].p : null),
    show: ({ tests }) => html("span", { title: tests[key]?.note }, tests[key]?.informative ? pValue(tests[key]) : "–"),
  });
  return table([
    ...MEASURE_COLUMNS,
    { title: "Value", value: (row) => row.value, show: value, number: true },
    numberColumn("Normalized", (row) => row.normalized, significant),
    testColumn("p, calibrated", "calibrated"),
    testColumn("p, Monte Carlo", "monte_carlo"),
  ], rows, { id: "measure-table" });
}

function allTestsTable(rows) {
  const tests = rows.flatMap((row) => Object.entries(row.tests).map(([key, test]) => ({ ...row, key, test })));
  return html("details", {}, html("summary", {}, "Every test, with its notes"), table([
    ...MEASURE_COLUMNS,
    { title: "Test", value: (row) => row.key },
    numberColumn("Statistic", ({ test }) => test.statistic, (value) => significant(value, 5)),
    { title: "p", value: ({ test }) => test.p, show: ({ test }) => pValue(test), number: true },
    { title: "p, bounded", value: ({ test }) => test.p_bounded, show: ({ test }) => pValue({ p: test.p_bounded, log10_p: test.log10_p_bounded }), number: true },
    { title: "Note", value: ({ test }) => test.note ?? "", show: ({ test }) => html("small", {}, test.note) },
  ], tests, { pageSize: tests.length }));
}

function variabilitySection(report, learner) {
  if (learner.variability.replicates < 2) return lead("A single replicate cannot show variability.");
  const names = report.figures.variability;
  const rows = measureRows(learner.variability, names);
  const { total, generalized, frobenius } = learner.nulls;
  return [
    lead(`Σ is the covariance matrix of the edges found${byLearner(report, learner)}. The tests ask whether they are steadier than coin flips, which is a low bar.`,
      report.settings.bootstrap === "halves" && " They need independent replicates, so all of this takes the first half of each split."),
    sideBySide(convergenceFigure(report, learner), spectrumFigure(learner)),
    sideBySide(
      nullFigure(names.total, "4 tr Σ / k", total),
      nullFigure(names.generalized, "log₁₀ det 4Σ", generalized),
      nullFigure(names.frobenius, "‖4Σ − I‖²", frobenius)),
    rows.length > 0 && figure("Measures and tests",
      "Normalized measures run from 0, where all replicates agree, to 1 for coin flips. The reduced set is a largest one whose Σ has full rank; " +
      "it was picked from the same replicates, so its p-values are descriptive. A dash marks a test that was skipped or says nothing here.",
      measureTable(rows), allTestsTable(rows)),
  ];
}
