function outcomeSection(report, { variable, links, smallest_detectable }) {
  const unseen = `A link of a size below ${fixed(smallest_detectable, 2)} could have gone unseen.`;
  if (links.length === 0) return lead(`No variable clearly bears on ${variable}. ${unseen}`);
  const labelOf = (name) => report.labels[report.names.indexOf(name)];
  const rows = links.slice(0, 20).map(({ variable: name, effect: { sign, size, lower, upper } }) => (
    { name: labelOf(name), estimate: size, lower, upper, look: { tone: SIGNS[sign].tone } }));
  return [
    figure(`What bears on ${variable}`, `The size of each link, with its 95% interval. ${unseen}`,
      intervalChart("The links of the outcome", "Size", rows)),
    table([
      { title: "Link", value: ({ effect }) => effect.words },
      { title: "Size", value: ({ effect }) => Math.abs(effect.size), show: ({ effect }) => [effectSize(effect), html("small", {}, ` (${effectInterval(effect)})`)], number: true },
      numberColumn("p", (link) => link.p, plainP),
      numberColumn("Adjusted p", (link) => link.p_adjusted, plainP, "By Holm's method, over all candidates"),
      numberColumn("Strength", (link) => link.strength, percent, "The share of the replicates that have an edge between the two"),
      { title: "Held fixed", value: (link) => link.held_fixed.map(labelOf).join(", ") },
    ], links, { id: "outcome-table" }),
  ];
}
