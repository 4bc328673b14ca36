// Every element is made here. Strings become text nodes, so a user's name is never markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (name === "style") element.style.cssText = value;
    else if (value != null) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) element.append(child);
  }
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function refill(element, ...children) {
  element.replaceChildren();
  return fill(element, {}, children);
}

/** Adds a section and its link. Returns the element that takes its content. */
function addSection(id, title) {
  const content = html("div");
  document.querySelector("main").append(html("section", { id }, html("h2", {}, title), content));
  document.querySelector("#contents").append(html("a", { href: `#${id}` }, title));
  return content;
}

function lead(...text) {
  return html("p", { class: "muted" }, text);
}

function figure(title, explanation, ...content) {
  return html("figure", {}, html("h3", {}, title), explanation && lead(explanation), content);
}

function sideBySide(...figures) {
  return html("div", { class: "columns" }, figures);
}

/** Pairs of a term and its value; those without a value are left out. */
function facts(pairs) {
  const known = pairs.filter(([, value]) => value != null && value !== "");
  return html("dl", {}, known.map(([term, value]) => [html("dt", {}, term), html("dd", {}, value)]));
}

function bullets(items) {
  return items.length > 0 && html("ul", {}, items.map((item) => html("li", {}, item)));
}

/** Buttons of which one is pressed. Chooses the first, and shows itself only if there are more. */
function choices(label, names, choose, first = 0) {
  const pick = (chosen) => {
    buttons.forEach((button, index) => button.setAttribute("aria-pressed", index === chosen));
    choose(chosen);
  };
  const buttons = names.map((name, index) => html("button", { title: name, click: () => pick(index) }, name));
  pick(first);
  return html("div", { class: "choices", hidden: names.length > 1 ? null : "" }, label, buttons);
}

function seriesStyle(index) {
  return `--tone: var(--series-${index % 10})`;
}

function seriesLegend(names) {
  const entries = names.map((name, index) => html("span", { style: seriesStyle(index) }, name));
  return names.length > 1 && html("div", { class: "legend" }, entries);
}
