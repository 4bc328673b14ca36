/** The layout has each pair's route one way round. */
function routeBetween({ nodes, routes }, from, to) {
  return routes[`${from} ${to}`] ?? routes[`${to} ${from}`]?.slice().reverse() ?? clearRoute(nodes[from], nodes[to], nodes);
}

function groupPicture({ names, layout, differences, level }, group) {
  const route = ({ from, to }) => routeBetween(layout, names.indexOf(from), names.indexOf(to));
  const differing = new Map(differences.filter(({ p_adjusted }) => p_adjusted < level).map((edge) => [pairKey(edge.from, edge.to), edge]));
  const links = group.network.map((edge) => {
    const shape = linkShape({ ...edge, fromName: edge.from, toName: edge.to, tone: VERDICT_TONES[edge.verdict] }, route(edge), 1);
    shape.classList.toggle("chosen", differing.delete(pairKey(edge.from, edge.to)));
    return shape;
  });
  const absent = [...differing.values()].map(route).map((points) => (
    svg("g", { class: "link chosen absent" }, svg("path", { class: "grip", d: `M${points[0]} C${points.slice(1).join(" ")}` }))));
  const viewBox = `-10 -10 ${layout.width + 20} ${layout.height + 20}`;
  const picture = svg("svg", { class: "graph", viewBox, role: "img", "aria-label": `The network of ${group.name}`, style: `max-height: ${1.2 * (layout.height + 20)}px` },
    absent, links, layout.nodes.map((node, index) => node && nodeShape(node, names[index])));
  return figure(group.name, `${counted(group.rows, "row")}, ${counted(group.network.length, "edge")}`, picture);
}

function groupNetworks(report) {
  if (!report.layout) return lead("No group’s network has an edge.");
  if (report.layout.problem) return html("p", { class: "notice" }, report.layout.problem);
  return [
    lead("Each group’s network in one layout. An edge that one group has and another lacks is no difference by itself."),
    html("div", { id: "group-networks", class: report.layout.width * Math.min(report.groups.length, 3) > 1300 ? null : "columns" }, report.groups.map((group) => groupPicture(report, group))),
    html("div", { class: "legend" },
      signLegend(report.groups.flatMap(({ network }) => network)),
      Object.entries(VERDICT_TONES).map(([verdict, tone]) => html("span", { class: `${tone} uncoloured` }, verdict)),
      html("span", { class: "differing" }, "differs between the groups")),
  ];
}

function differencesSection({ groups, differences, shuffles }) {
  const rows = differences.slice(0, Math.ceil(12 / groups.length)).flatMap(({ from, to, effects }) => effects.map((effect, index) => (
    effect && { ...effect, estimate: effect.size, name: `${shorten(groups[index].name, 9)}: ${from} — ${to}`, look: { tone: SIGNS[effect.sign].tone } })));
  const sizeIn = ({ name }, index) => ({
    title: name,
    value: ({ effects }) => effects[index]?.size,
    show: ({ effects }) => effects[index] && [effectSize(effects[index]), html("small", {}, ` (${effectInterval(effects[index])})`)],
    number: true,
  });
  return [
    figure("The clearest differences", "The size of each edge in each group, with its 95% interval.",
      intervalChart("The sizes by group", "Size", rows.filter(Boolean))),
    table([
      { title: "Edge", value: ({ from, to }) => `${from} — ${to}` },
      ...groups.map(sizeIn),
      numberColumn("Adjusted p", (edge) => edge.p_adjusted, plainP, `The share of ${fixed(shuffles)} shuffles in which some edge differs as much`),
    ], differences, { id: "differences" }),
  ];
}

function showGroups(report, environment) {
  setMasthead(inputName(environment), [counted(report.data.rows, "row"), `${counted(report.groups.length, "group")} of ${report.by}`]);
  refill(addSection("networks", "Networks"), groupNetworks(report));
  if (report.differences.length > 0) refill(addSection("edges", "Differences"), differencesSection(report));
  refill(addSection("settings", "Settings"),
    lead("The folders group-1, group-2 and so on have each group’s own report."),
    facts([["Shuffles", fixed(report.shuffles)], ...environmentFacts(environment)]),
    commandFigure(environment));
}
