class NetworkView {
  constructor(names, edges, layout, label) {
    this.edges = edges;
    this.layout = layout;
    this.links = new Map();
    this.picked = null;
    this.nodes = this.layout.nodes.map((node, index) => nodeShape(node, names[index]));
    this.linkLayer = svg("g");
    this.element = svg("svg", { id: "graph", role: "img", "aria-label": label }, this.linkLayer, svg("g", {}, this.nodes));
    this.viewport = new Viewport(this.element, this.layout.width, this.layout.height);
    this.element.addEventListener("click", (event) => {
      if (!this.viewport.wasDragged) this.pick(this.nodes.indexOf(event.target.closest(".node")));
    });
  }

  // Made on demand, since most of a large run's edges are too weak ever to be shown.
  linkOf(edge) {
    if (!this.links.has(edge)) {
      const { nodes, routes, width } = this.layout;
      const route = routes[`${edge.from} ${edge.to}`] ?? bentRoute(nodes[edge.from], nodes[edge.to]);
      this.links.set(edge, linkShape(edge, route, width > 2000 ? 1.4 : 1));
    }
    return this.links.get(edge);
  }

  /** Returns the number of edges that pass. */
  show(passes) {
    this.shown = this.edges.filter(passes);
    refill(this.linkLayer, this.shown.map((edge) => this.linkOf(edge)).reverse());
    this.pick(this.picked ?? -1);
    return this.shown.length;
  }

  /** Fades all but a node and its neighbours; −1 picks none. */
  pick(node) {
    this.picked = node < 0 ? null : node;
    const near = new Set([node]);
    for (const edge of this.shown) {
      const touches = edge.from === node || edge.to === node;
      if (touches) near.add(edge.from).add(edge.to);
      this.links.get(edge).classList.toggle("faded", node >= 0 && !touches);
    }
    this.nodes.forEach((shape, index) => {
      shape.classList.toggle("picked", index === node);
      shape.classList.toggle("faded", node >= 0 && !near.has(index));
    });
  }
}

function variableFinder(names, view) {
  const lowered = names.map((name) => name.toLowerCase());
  const find = (event) => {
    const wanted = event.target.value.trim().toLowerCase();
    const exact = lowered.indexOf(wanted);
    const node = exact >= 0 || wanted === "" ? exact : lowered.findIndex((name) => name.includes(wanted));
    view.pick(node);
    if (node >= 0) view.viewport.approach(...view.layout.nodes[node]);
    else view.viewport.reset();
  };
  return html("input", { id: "find-variable", type: "search", placeholder: "Find a variable", "aria-label": "Find a variable", input: find });
}

/** `slider` keeps the threshold while the reader changes learners. */
function networkSection(report, learner, slider) {
  if (learner.layout.problem) return html("p", { class: "notice" }, learner.layout.problem);
  const view = new NetworkView(report.names, learner.edges, learner.layout, "The consensus network");
  const value = html("output");
  const status = html("span", { class: "status", id: "edges-shown" });
  const update = (threshold) => {
    slider.threshold = threshold;
    value.textContent = percent(threshold);
    const consensus = threshold === report.settings.threshold ? ", the consensus" : "";
    status.textContent = counted(view.show(({ strength }) => strength > threshold || strength === 1), "edge") + consensus;
  };
  const range = html("input", { id: "threshold", type: "range", min: 0, max: 1, step: 0.01, value: slider.threshold, input: () => update(range.valueAsNumber) });
  update(slider.threshold);
  return [
    lead(`The edges found${byLearner(report, learner)}, the wider the more often. An arrow marks a direction that at least two thirds `,
      "of them share, which does not make it a cause. Click a variable to see its neighbours."),
    html("div", { class: "controls" }, html("label", {}, "Strength above", range, value), status, variableFinder(report.names, view), view.viewport.buttons()),
    view.element,
    toneLegend(report),
  ];
}
