// An effect that is no straight line, with the other parents held fixed.

const CURVE_DASHES = ["none", "7 4", "2 3", "9 3 2 3", "1 6"];

function curvePlot(report, { axes }, edge) {
  const { curves, along, depends_on: moderators } = edge.effect;
  const [across, up] = report.names[edge.to] === along ? [edge.to, edge.from] : [edge.from, edge.to];
  const axis = { ...axes[across], size: curves[0].heights.length };
  const reach = Math.max(0.1, ...curves.flatMap(({ heights }) => heights.map((height) => Math.abs(height))));
  const level = (height) => 0.5 + height / (2.2 * reach);
  const lines = curves.map(({ among, heights }, index) => {
    const points = heights.flatMap((height, bin) => (height == null ? [] : [`${plotX((bin + 0.5) / axis.size)},${plotY(level(height))}`]));
    const dashes = { class: "line", "stroke-dasharray": CURVE_DASHES[index % CURVE_DASHES.length] };
    const keyHeight = plotY(1) + 28 + 17 * index;
    return [
      svg("polyline", { ...dashes, points: points.join(" ") }),
      among && [
        svg("path", { ...dashes, d: `M${plotX(1) + 8},${keyHeight - 4} h22` }),
        svg("text", { x: plotX(1) + 34, y: keyHeight }, shorten(among, 11), svg("title", {}, among)),
      ],
    ];
  });
  const label = (name, attributes) => svg("text", { class: "axis-name", "text-anchor": "middle", ...attributes }, name);
  return svg("svg", { class: `chart curve ${SIGNS[edge.effect.sign].tone}`, viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": edge.effect.words },
    svg("path", { class: "axis", fill: "none", d: `M${plotX(0)},${plotY(1)} V${plotY(0)} H${plotX(1)}` }),
    svg("path", { class: "grid", d: `M${plotX(0)},${plotY(0.5)} H${plotX(1)}` }),
    lines,
    curves.length > 1 && svg("text", { class: "axis-name", x: plotX(1) + 8, y: plotY(1) + 10 }, shorten(moderators[0], 14)),
    plotAxis(binTicks(axis), false),
    plotAxis([-reach, 0, reach].map((height) => [level(height), fixed(height, 1)]), true),
    label(report.labels[across], { x: plotX(0.5), y: PLOT.height - 16 }),
    label(`${shorten(report.names[up], 18)}, in standard deviations`, { transform: `translate(${PLOT.left - 62} ${plotY(0.5)}) rotate(-90)` }));
}
