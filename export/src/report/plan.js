// A plan that can be zoomed, dragged and picked from.
/* oxlint-disable no-unused-vars -- it is joined to the scripts that use it */

const drawing = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

class Plan {
  // `pick` is told the GlobalId of what is chosen, and `classOf` says how to mark one.
  constructor(holder, pick, classOf) {
    Object.assign(this, { holder, classOf, index: -1, groups: new Map() });
    let dragged = 0;
    holder.onpointerdown = () => (dragged = 0);
    holder.onpointermove = (event) => {
      if (!event.buttons) return;
      dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
      const scale = this.svg.getScreenCTM().a;
      this.box.x -= event.movementX / scale;
      this.box.y -= event.movementY / scale;
    };
    holder.onclick = (event) => {
      const group = event.target.closest("[data-global-id]");
      if (group && dragged < 5) pick(group.dataset.globalId);
    };
    holder.addEventListener("wheel", (event) => {
      // A plain wheel scrolls the page, until the plan has been clicked.
      if (!event.ctrlKey && document.activeElement !== holder) return;
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.2 : 1 / 1.2, new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse()));
    }, { passive: false });
    holder.onkeydown = (event) => {
      const [ids, step] = [[...this.groups.keys()], { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key]];
      if (step && ids.length) pick(ids.at((ids.indexOf(this.selected?.dataset.globalId) + step) % ids.length));
      return !step;
    };
  }

  get box() {
    return this.svg.viewBox.baseVal;
  }

  show(index) {
    if (index === this.index) return;
    this.index = index;
    this.svg = drawing(`plan-${index}`);
    this.whole = this.svg.getAttribute("viewBox");
    this.holder.replaceChildren(this.svg);
    const groups = [...this.svg.querySelectorAll("[data-global-id]")];
    this.groups = new Map(groups.map((group) => [group.dataset.globalId, group]));
    // Thin lines are hard to hit, so each symbol gets a target. All are measured before any is added.
    const lines = (group) => {
      const boxes = [...group.querySelectorAll(group.querySelector("path") ? "path" : "text")].map((own) => own.getBBox());
      const [x, y] = ["x", "y"].map((key) => boxes.reduce((least, box) => Math.min(least, box[key]), boxes[0]?.[key] ?? 0));
      const reach = (key, size, from) => boxes.reduce((most, box) => Math.max(most, box[key] + box[size] - from), 0);
      return { x, y, width: reach("x", "width", x), height: reach("y", "height", y) };
    };
    groups.map(lines).forEach(({ x, y, width, height }, i) => {
      const target = document.createElementNS(this.svg.namespaceURI, "rect");
      Object.entries({ x: x - 0.5, y: y - 0.5, width: width + 1, height: height + 1, rx: 0.5, class: "target" }).forEach((pair) => target.setAttribute(...pair));
      groups[i].prepend(target);
      groups[i].classList.add(this.classOf(groups[i].dataset.globalId));
    });
  }

  zoom(factor, about = { x: this.box.x + this.box.width / 2, y: this.box.y + this.box.height / 2 }) {
    const { x, y, width, height } = this.box;
    Object.assign(this.box, { x: about.x + (x - about.x) * factor, y: about.y + (y - about.y) * factor, width: width * factor, height: height * factor });
  }

  fit() {
    this.svg.setAttribute("viewBox", this.whole);
  }

  // Marks an element, and brings it into view.
  select(id) {
    this.selected?.classList.remove("selected");
    this.selected = this.groups.get(id);
    if (!this.selected) return;
    this.selected.classList.add("selected");
    const [own, frame] = [this.selected.getBoundingClientRect(), this.holder.getBoundingClientRect()];
    if (own.right < frame.left || own.left > frame.right || own.bottom < frame.top || own.top > frame.bottom) {
      const { x, y } = this.selected.getBBox();
      Object.assign(this.box, { x: x - this.box.width / 2, y: y - this.box.height / 2 });
    }
  }
}
