// Paths in a partially directed graph, which is a list of {from, to, directed}.

/** For each node its steps: "down" an arrow, "up" one, or "along" an edge without. */
function stepsOf(edges) {
  const steps = new Map();
  const add = (node, step) => (steps.get(node) ?? steps.set(node, []).get(node)).push(step);
  for (const edge of edges) {
    add(edge.from, { edge, node: edge.to, way: edge.directed ? "down" : "along" });
    add(edge.to, { edge, node: edge.from, way: edge.directed ? "up" : "along" });
  }
  for (const list of steps.values()) list.sort((first, second) => first.node - second.node);
  return steps;
}

/** The steps of the first shortest path to each node that steps of one way reach. */
function reach(steps, start, way) {
  const paths = new Map([[start, []]]);
  for (const [node, path] of paths) {
    for (const step of steps.get(node) ?? []) {
      if (step.way === way && !paths.has(step.node)) paths.set(step.node, [...path, step]);
    }
  }
  return paths;
}

/** A shortest path on which no two arrows meet head on, so that it makes its ends dependent. */
function openPath(steps, start, end) {
  // A state is twice the node, and 1 more once the path has gone down an arrow.
  const paths = new Map([[2 * start, []]]);
  for (const [state, path] of paths) {
    if (state >> 1 === end) return path;
    for (const step of steps.get(state >> 1) ?? []) {
      const next = 2 * step.node + (step.way === "down" ? 1 : state % 2);
      if (!(step.way === "up" && state % 2 === 1) && !paths.has(next)) paths.set(next, [...path, step]);
    }
  }
  return null;
}

/** Those on every path of arrows between the two, and on a shortest open path. */
function edgesBetween(edges, first, second) {
  const steps = stepsOf(edges);
  const onArrows = (start, end) => {
    const [below, above] = [reach(steps, start, "down"), reach(steps, end, "up")];
    return edges.filter(({ from, to, directed }) => directed && below.has(from) && above.has(to));
  };
  return [...onArrows(first, second), ...onArrows(second, first), ...(openPath(steps, first, second) ?? []).map(({ edge }) => edge)];
}

/** What `dagboot query` counts, over the replicates that the page holds. */
function countPaths(report, { classes }, from, to) {
  const size = report.names.length;
  const counts = { adjacent: 0, connected: 0, forward: 0, backward: 0, paths: new Map() };
  for (const codes of classes) {
    const steps = stepsOf(codes.map((code) => ({ from: Math.floor(code / 2 / size), to: Math.floor(code / 2) % size, directed: code % 2 === 1 })));
    counts.adjacent += (steps.get(from) ?? []).some(({ node }) => node === to);
    counts.connected += openPath(steps, from, to) != null;
    counts.backward += reach(steps, to, "down").has(from);
    const path = reach(steps, from, "down").get(to)?.map(({ node }) => node).join();
    if (path == null) continue;
    counts.forward += 1;
    counts.paths.set(path, (counts.paths.get(path) ?? 0) + 1);
  }
  return counts;
}

function pathAnswer(report, learner, from, to) {
  const held = learner.classes.length;
  if (held < Math.min(20, report.settings.replicates)) return "The replicates are too large for this page; “dagboot query” counts their paths.";
  const counts = countPaths(report, learner, from, to);
  const name = (node) => edgeEnd(report.names[node], report.labels[node]);
  const share = (count) => html("b", {}, percent(count / held));
  const commonest = [...counts.paths].sort((first, second) => second[1] - first[1]).slice(0, 3);
  const replicates = held < report.settings.replicates ? `the first ${counted(held, "replicate")}` : `the ${report.replicates_text}`;
  return [
    html("p", {}, name(from), " and ", name(to), " are related in ", share(counts.connected), ` of ${replicates}, and an edge joins them in `, share(counts.adjacent),
      ". Arrows lead from ", name(from), " to ", name(to), " in ", share(counts.forward), ", and the other way in ", share(counts.backward), "."),
    bullets(commonest.map(([path, count]) => [share(count), " ", name(from), path.split(",").map((node) => [" → ", name(node)])])),
  ];
}

/** Two variables are chosen here or by clicking them in the view. */
function pathFinder(report, learner, view) {
  const answer = html("div", { id: "path-answer", "aria-live": "polite" });
  const choose = (from, to) => {
    [start.value, end.value] = [from, from === to ? -1 : to];
    view.pick(from, Number(end.value));
    refill(answer, view.picked.length === 2 && pathAnswer(report, learner, from, to));
  };
  const menu = (id) => html("select", { id, change: () => choose(Number(start.value), Number(end.value)) },
    html("option", { value: -1 }, "(choose)"), report.labels.map((label, node) => html("option", { value: node, title: report.names[node] }, label)));
  const [start, end] = [menu("path-from"), menu("path-to")];
  view.onNode = (node) => (node >= 0 && view.picked.length === 1 ? choose(view.picked[0], node) : choose(node, -1));
  return [html("div", { class: "controls" }, html("label", {}, "Paths from", start), html("label", {}, "to", end)), answer];
}
