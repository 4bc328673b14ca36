/** Pans and zooms a drawing. A plain wheel is left to scroll the page. */
class Viewport {
  constructor(element) {
    this.element = element;
    element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(element.getScreenCTM().inverse());
      this.zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 150), pointer);
    }, { passive: false });
    element.addEventListener("pointerdown", () => (this.dragged = 0));
    element.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1) return;
      const scale = element.getScreenCTM().a;
      this.dragged += Math.hypot(event.movementX, event.movementY);
      this.show({ ...this.view, x: this.view.x - event.movementX / scale, y: this.view.y - event.movementY / scale });
    });
  }

  /** Shows the whole of a drawing of this size. */
  frame(width, height) {
    // A small network is magnified only a little.
    const frameWidth = Math.max(width + 40, 800);
    const frameHeight = Math.max(height + 40, 180);
    this.whole = { x: width / 2, y: height / 2, width: frameWidth, height: frameHeight };
    this.element.style.aspectRatio = Math.max(frameWidth / frameHeight, 1.05);
    this.reset();
  }

  get wasDragged() {
    return this.dragged > 4;
  }

  show(view) {
    this.view = view;
    this.element.setAttribute("viewBox", [view.x - view.width / 2, view.y - view.height / 2, view.width, view.height].join(" "));
  }

  reset() {
    this.show(this.whole);
  }

  zoom(wanted, anchor = this.view) {
    const { x, y, width, height } = this.view;
    const factor = Math.min(Math.max(wanted, width / this.whole.width), width / 250);
    this.show({ x: anchor.x + (x - anchor.x) / factor, y: anchor.y + (y - anchor.y) / factor, width: width / factor, height: height / factor });
  }

  /** Moves in on a point, unless the whole drawing can be read as it is. */
  approach(x, y) {
    const factor = Math.max(this.whole.width, this.whole.height) / 1100;
    if (factor > 1.5) this.show({ x, y, width: this.whole.width / factor, height: this.whole.height / factor });
  }

  buttons() {
    return html("div", { class: "choices zoom" },
      html("button", { "aria-label": "Zoom in", click: () => this.zoom(1.6) }, "+"),
      html("button", { "aria-label": "Zoom out", click: () => this.zoom(1 / 1.6) }, "−"),
      html("button", { click: () => this.reset() }, "Fit"));
  }
}
