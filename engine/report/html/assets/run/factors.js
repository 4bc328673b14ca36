// The hidden factors, each with a bar for each of the variables that it moves most.

const FACTOR_PLOT = { width: 340, names: 130, row: 17, top: 44, mostBars: 15 };

function factorPlot({ name, loadings }) {
  const { width, names, row, top, mostBars } = FACTOR_PLOT;
  const shown = loadings.slice(0, mostBars);
  const middle = (names + width) / 2;
  const scale = (width - names) / 2 / Math.max(1, ...shown.map(({ loading }) => Math.abs(loading)));
  const bottom = top + row * shown.length;
  const bars = shown.map(({ variable, loading }, place) => {
    const y = top + row * place;
    const length = Math.abs(loading) * scale;
    return [
      svg("text", { x: names - 6, y: y + 11, "text-anchor": "end" }, shorten(variable, 20), svg("title", {}, variable)),
      svg("rect", { class: `mark ${loading < 0 ? "falling" : "rising"}`, x: loading < 0 ? middle - length : middle, y: y + 2, width: length, height: row - 5 }),
      svg("text", { x: middle + (loading < 0 ? 5 : -5), y: y + 11, "text-anchor": loading < 0 ? "start" : "end" }, fixed(loading, 2)),
    ];
  });
  return svg("svg", { class: "chart factor", viewBox: `0 0 ${width} ${bottom + 20}`, role: "img", "aria-label": name },
    svg("ellipse", { class: "axis", fill: "none", "stroke-dasharray": "4 3", cx: middle, cy: 17, rx: 62, ry: 15 }),
    svg("text", { class: "axis-name", x: middle, y: 21, "text-anchor": "middle" }, name),
    svg("path", { class: "axis", d: `M${middle},32 V${bottom}` }),
    bars,
    loadings.length > shown.length && svg("text", { x: middle, y: bottom + 14, "text-anchor": "middle" }, `and ${loadings.length - shown.length} more`));
}

function factorsFigure(learner) {
  return figure("Hidden factors",
    "Something unmeasured moves these columns together, and the network is what is left given it. A bar is a factor's direct effect on a column, with both in standard deviations.",
    html("div", { id: "hidden-factors" }, learner.hidden_factors.map(factorPlot)));
}
