/** A line for each row, which is {name, estimate, lower, upper, look?}, against a rule at 0. */
function intervalChart(title, label, rows) {
  const [left, step] = [250, 26];
  const values = [0, ...rows.flatMap(({ lower, upper }) => [lower, upper])];
  const chart = new Chart({ title, x: { values, label }, width: 720, height: 52 + step * rows.length, left });
  chart.line([[0, 0], [0, 1]], { tone: "rare" });
  rows.forEach(({ name, estimate, lower, upper, look }, index) => {
    const y = 1 - (index + 0.5) / rows.length;
    const tip = `${name}: ${significant(estimate)} (${significant(lower)} to ${significant(upper)})`;
    chart.add("text", { class: "row-name", x: left - 14, y: chart.y(y) + 4, "text-anchor": "end" }, shorten(name, 38), svg("title", {}, name));
    chart.line([[lower, y], [upper, y]], { ...look, tip });
    chart.dot(estimate, y, { ...look, tip });
  });
  return chart.element;
}

function plainP(p) {
  return p < 1e-4 ? "< 0.0001" : significant(p, 2);
}
