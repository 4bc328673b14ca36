class NetworkView {
  constructor(names, edges, layout, label) {
    this.edges = edges;
    this.names = names;
    this.picked = [];
    this.onEdge = () => {};
    this.onNode = (node) => this.pick(node);
    this.linkLayer = svg("g");
    this.nodeLayer = svg("g");
    this.element = svg("svg", { id: "graph", class: "graph", role: "img", "aria-label": label }, this.linkLayer, this.nodeLayer);
    this.viewport = new Viewport(this.element);
    this.arrange(layout);
    this.element.addEventListener("click", (event) => {
      if (this.viewport.wasDragged) return;
      const link = event.target.closest(".link");
      const edge = link && this.shown.find((each) => this.links.get(each) === link);
      if (edge?.effect) this.onEdge(edge);
      else this.onNode(this.nodes.findIndex((shape) => shape?.contains(event.target)));
    });
  }

  /** A layout may leave nodes out. `show` must follow. */
  arrange(layout) {
    if (layout === this.layout) return;
    this.layout = layout;
    this.links = new Map();
    this.nodes = layout.nodes.map((node, index) => node && nodeShape(node, this.names[index]));
    refill(this.nodeLayer, this.nodes.filter(Boolean));
    this.viewport.frame(layout.width, layout.height);
  }

  // Made on demand, since most of a large run's edges are too weak ever to be shown.
  linkOf(edge) {
    if (!this.links.has(edge)) {
      const { nodes, routes, width } = this.layout;
      const route = routes[`${edge.from} ${edge.to}`] ?? clearRoute(nodes[edge.from], nodes[edge.to], nodes);
      this.links.set(edge, linkShape(edge, route, width > 2000 ? 1.4 : 1));
    }
    return this.links.get(edge);
  }

  /** Returns the number of edges that pass. */
  show(passes) {
    this.shown = this.edges.filter(passes);
    refill(this.linkLayer, this.shown.map((edge) => this.linkOf(edge)).reverse());
    this.mark(this.chosen);
    this.pick(...this.picked);
    return this.shown.length;
  }

  /** Fades all but a node and its neighbours, or all but the paths between two; −1 is none. */
  pick(...nodes) {
    this.picked = nodes.filter((node) => node >= 0);
    const [first, second] = this.picked;
    const touching = () => this.shown.filter((edge) => edge.from === first || edge.to === first);
    const lit = new Set(second == null ? touching() : edgesBetween(this.shown, first, second));
    const near = new Set([...this.picked, ...[...lit].flatMap(({ from, to }) => [from, to])]);
    for (const edge of this.shown) this.links.get(edge).classList.toggle("faded", first != null && !lit.has(edge));
    this.nodes.forEach((shape, index) => {
      shape?.classList.toggle("picked", this.picked.includes(index));
      shape?.classList.toggle("faded", first != null && !near.has(index));
    });
  }

  mark(chosen) {
    this.chosen = chosen;
    for (const [edge, link] of this.links) link.classList.toggle("chosen", edge === chosen);
  }
}

function variableFinder(names, view) {
  const lowered = names.map((name) => name.toLowerCase());
  const find = (event) => {
    const wanted = event.target.value.trim().toLowerCase();
    const exact = lowered.indexOf(wanted);
    const node = exact >= 0 || wanted === "" ? exact : lowered.findIndex((name) => name.includes(wanted));
    view.pick(node);
    if (view.layout.nodes[node]) view.viewport.approach(...view.layout.nodes[node]);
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
      "of them share, which does not make it a cause. Click a variable to see its neighbours, and a second for the paths between them."),
    html("div", { class: "controls" }, html("label", {}, "Strength above", range, value), status, variableFinder(report.names, view), view.viewport.buttons()),
    view.element,
    toneLegend(report),
    pathFinder(report, learner, view),
  ];
}
