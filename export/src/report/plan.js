// A plan that can be zoomed, dragged and picked from. Points are [x, y], in millimetres of its paper.
/* oxlint-disable no-unused-vars -- it is joined to the scripts that use it */

const drawing = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

// Twice the area of a triangle. It is positive where the corners turn one way, and negative where they turn the other.
const turning = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

// Points along the arc of a path, which starts at `from`.
function pointsOfArc(from, [radius, , , isLarge, isPositive, ...to]) {
  const STEPS = 8;
  const chord = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const shorter = 2 * Math.asin(Math.min(1, chord / (2 * radius)));
  const sweep = (isLarge ? 2 * Math.PI - shorter : shorter) * (isPositive ? 1 : -1);
  const heading = Math.atan2(to[1] - from[1], to[0] - from[0]) - sweep / 2;
  return Array.from({ length: STEPS }, (_, step) => {
    const half = (sweep * (step + 1)) / STEPS / 2;
    const reach = 2 * radius * Math.abs(Math.sin(half));
    return [from[0] + reach * Math.cos(heading + half), from[1] + reach * Math.sin(heading + half)];
  });
}

// The points of a symbol, or else the corners of its text. They are read from its attributes, since a browser measures
// nothing in a frame that it has not laid out yet.
function pointsOf(group) {
  const points = [];
  for (const path of group.querySelectorAll("path")) {
    for (const [, command, rest] of path.getAttribute("d").matchAll(/([MLA])([^MLAZ]*)/g)) {
      const numbers = rest.trim().split(" ").map(Number);
      points.push(...(command === "A" ? pointsOfArc(points.at(-1), numbers) : [numbers]));
    }
  }
  if (points.length) return points;
  return [...group.querySelectorAll("text")].flatMap((text) => {
    const [x, y, size] = ["x", "y", "font-size"].map((name) => Number(text.getAttribute(name)));
    const half = (size * text.textContent.length) / 3;
    return [[x - half, y], [x + half, y], [x - half, y - size], [x + half, y - size]];
  });
}

function convexHull(points) {
  const half = (sorted) => {
    const chain = [];
    for (const point of sorted) {
      while (chain.length > 1 && turning(chain.at(-2), chain.at(-1), point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(points), ...half(points.toReversed())];
}

// How far a point is outside a convex hull. Inside, it is negative, and least in the middle of the smallest.
function remoteness(hull, point) {
  const sides = hull.map((start, index) => [start, hull[(index + 1) % hull.length]]);
  const toSide = ([start, end]) => {
    const along = [end[0] - start[0], end[1] - start[1]];
    const share = ((point[0] - start[0]) * along[0] + (point[1] - start[1]) * along[1]) / (along[0] ** 2 + along[1] ** 2 || 1);
    const nearest = Math.max(0, Math.min(1, share));
    return Math.hypot(start[0] + nearest * along[0] - point[0], start[1] + nearest * along[1] - point[1]);
  };
  const distance = Math.min(...sides.map(toSide));
  const area = sides.reduce((sum, side) => sum + turning(hull[0], ...side), 0);
  return area > 0 && sides.every((side) => turning(...side, point) >= 0) ? -distance / Math.sqrt(area) : distance;
}

class Plan {
  // `pick` is told the GlobalId of what is chosen, and `classOf` says how to mark one.
  constructor(holder, pick, classOf) {
    // A pointer that has moved further, in pixels, has dragged the plan and not clicked it.
    const CLICK = 5;
    Object.assign(this, { holder, classOf, index: -1, symbols: new Map() });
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
      const id = this.elementAt(event);
      if (id !== undefined && dragged < CLICK) pick(id);
    };
    holder.addEventListener("wheel", (event) => {
      // A plain wheel scrolls the page, until the plan has been clicked.
      if (!event.ctrlKey && document.activeElement !== holder) return;
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.2 : 1 / 1.2, this.placeOf(event));
    }, { passive: false });
    holder.onkeydown = (event) => {
      const ids = [...this.symbols.keys()];
      const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
      if (step && ids.length) pick(ids.at((ids.indexOf(this.selected?.dataset.globalId) + step) % ids.length));
      return !step;
    };
  }

  get box() {
    return this.svg.viewBox.baseVal;
  }

  placeOf({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  // The GlobalId of the symbol under the pointer, or else of the tag there, or else of a symbol that is near.
  elementAt(event) {
    // A finger's breadth, in pixels.
    const NEAR = 12;
    const { x, y } = this.placeOf(event);
    let best = { remoteness: NEAR / this.svg.getScreenCTM().a };
    for (const [id, { hull }] of this.symbols) {
      const own = remoteness(hull, [x, y]);
      if (own < best.remoteness) best = { id, remoteness: own };
    }
    const tagged = event.target.closest("text")?.closest("[data-global-id]")?.dataset.globalId;
    return best.remoteness < 0 ? best.id : (tagged ?? best.id);
  }

  show(index) {
    if (index === this.index) return;
    this.index = index;
    this.svg = drawing(`plan-${index}`);
    this.whole = this.svg.getAttribute("viewBox");
    this.symbols.clear();
    for (const group of this.svg.querySelectorAll("[data-global-id]")) {
      const hull = convexHull(pointsOf(group));
      const target = document.createElementNS(this.svg.namespaceURI, "polygon");
      target.setAttribute("points", hull.join(" "));
      target.setAttribute("class", "target");
      group.prepend(target);
      group.classList.add(this.classOf(group.dataset.globalId));
      this.symbols.set(group.dataset.globalId, { group, hull });
    }
    this.holder.replaceChildren(this.svg);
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
    const { group, hull: [corner] = [] } = this.symbols.get(id) ?? {};
    this.selected = group;
    group?.classList.add("selected");
    const { x, y, width, height } = this.box;
    if (corner && (corner[0] < x || corner[0] > x + width || corner[1] < y || corner[1] > y + height)) {
      Object.assign(this.box, { x: corner[0] - width / 2, y: corner[1] - height / 2 });
    }
  }
}
