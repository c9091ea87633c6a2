"use strict";
/* oxlint-disable no-unused-vars -- it is joined to the scripts that use it */
// A 3D view on a plain canvas. It has its own depth buffer, so it needs no graphics card.
// A map is four columns: the images of the x, y and z axes, and of the origin.

const IDENTITY = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]];

const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const apply = (map, v, weight = 1) => [0, 1, 2].map((i) => map[0][i] * v[0] + map[1][i] * v[1] + map[2][i] * v[2] + map[3][i] * weight);
const compose = (outer, inner) => inner.map((column, i) => apply(outer, column, i === 3 ? 1 : 0));

function turn(axis, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const column = (v, k) => v.map((x, i) => x * cos + cross(axis, v)[i] * sin + axis[i] * axis[k] * (1 - cos));
  return [...IDENTITY.slice(0, 3).map(column), [0, 0, 0]];
}

function poses(joints, open) {
  const all = [];
  for (const joint of joints) {
    // Each key is an angle and a shift, at even steps from shut to open.
    const place = open * (joint.keys.length - 1);
    const index = Math.min(Math.floor(place), joint.keys.length - 2);
    const [[from, start], [to, end]] = joint.keys.slice(index);
    const mix = (a, b) => a + (b - a) * (place - index);
    const pose = turn(joint.axis, mix(from, to));
    const turned = apply(pose, joint.point);
    pose[3] = joint.point.map((x, i) => x - turned[i] + mix(start[i], end[i]));
    all.push(joint.parent === null ? pose : compose(all[joint.parent], pose));
  }
  return all;
}

function unpack(shape) {
  const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer;
  shape.xyz ??= new Float32Array(bytes(shape.points));
  shape.indices ??= new Uint32Array(bytes(shape.triangles));
  return shape;
}

// Calls `visit` with the part and the three corners of each triangle.
function eachTriangle({ shape, map }, open, visit) {
  const moved = poses(shape.joints, open);
  let triangle = 0;
  for (const part of shape.parts) {
    const whole = part.joint === null ? map : compose(map, moved[part.joint]);
    const corner = (k) => apply(whole, shape.xyz.subarray(3 * shape.indices[3 * triangle + k]));
    for (; triangle < part.end; triangle++) visit(part, corner(0), corner(1), corner(2));
  }
}

// The middle and the radius of all that the solids take up, shut and open.
function reach(solids) {
  const [low, high] = [[Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
  const grow = (corner) => corner.forEach((x, i) => ([low[i], high[i]] = [Math.min(low[i], x), Math.max(high[i], x)]));
  for (const solid of solids) {
    for (const open of solid.shape.joints.length ? [0, 1] : [0]) eachTriangle(solid, open, (_, ...corners) => corners.forEach(grow));
  }
  return { middle: low.map((x, i) => (x + high[i]) / 2), radius: Math.hypot(...low.map((x, i) => high[i] - x)) / 2 };
}

function paint(canvas, solid, { yaw, pitch, open, middle, radius }) {
  const { width, height } = canvas;
  const scale = Math.min(width * 1.25, height) / (2.05 * radius);
  const view = compose(turn([1, 0, 0], pitch), turn([0, 0, 1], yaw)).map((column) => column.map((x) => x * scale));
  view[3] = apply(view, middle).map((x) => -x);
  const image = new ImageData(width, height);
  const depths = new Float32Array(width * height).fill(Infinity);
  image.data.fill(255);
  const fill = (part, a, b, c) => {
    const normal = cross(b.map((x, i) => x - a[i]), c.map((x, i) => x - a[i]));
    if (Math.abs(normal[1]) < 1e-6) return;
    const facing = (-Math.sign(normal[1]) * (-0.45 * normal[0] - 0.65 * normal[1] + 0.6 * normal[2])) / Math.hypot(...normal);
    const [light, cover] = [0.62 + 0.38 * facing, part.clear ? 0.25 : 1];
    const span = (i, half) => [Math.max(-half, Math.ceil(Math.min(a[i], b[i], c[i]))), Math.min(half - 1, Math.max(a[i], b[i], c[i]))];
    const [[left, right], [bottom, top]] = [span(0, width / 2), span(2, height / 2)];
    for (let z = bottom; z <= top; z++) {
      for (let x = left; x <= right; x++) {
        const u = ((b[2] - z) * (c[0] - x) - (b[0] - x) * (c[2] - z)) / normal[1];
        const v = ((c[2] - z) * (a[0] - x) - (c[0] - x) * (a[2] - z)) / normal[1];
        const [depth, pixel] = [u * a[1] + v * b[1] + (1 - u - v) * c[1], (height / 2 - 1 - z) * width + x + width / 2];
        if (u < -1e-9 || v < -1e-9 || u + v > 1 + 1e-9 || depth >= depths[pixel]) continue;
        if (!part.clear) depths[pixel] = depth;
        for (let i = 0; i < 3; i++) image.data[4 * pixel + i] += (part.colour[i] * light - image.data[4 * pixel + i]) * cover;
      }
    }
  };
  const seen = { shape: solid.shape, map: compose(view, solid.map) };
  eachTriangle(seen, open, (part, ...corners) => part.clear || fill(part, ...corners));
  // Steps in depth are darkened, so that faces of one colour and slope can be told apart.
  for (let pixel = width; pixel < depths.length - width; pixel++) {
    const bend = (step) => Math.abs(depths[pixel - step] + depths[pixel + step] - 2 * depths[pixel]);
    if (depths[pixel] < Infinity && Math.max(bend(1), bend(width)) > 0.6) for (let i = 0; i < 3; i++) image.data[4 * pixel + i] *= 0.55;
  }
  eachTriangle(seen, open, (part, ...corners) => part.clear && fill(part, ...corners));
  canvas.getContext("2d").putImageData(image, 0, 0);
}

// Shows the solids side by side in `holder`, turning together. Returns a function that opens them.
// A `camera` that is passed again keeps its angles.
function showSolids(holder, solids, camera = {}) {
  Object.assign(camera, { yaw: -0.45, pitch: 0.25, open: 0, ...camera, ...reach(solids) });
  const draw = () => canvases.forEach((canvas, i) => paint(canvas, solids[i], camera));
  const rotate = (right, down) => {
    camera.yaw += right;
    camera.pitch = Math.max(-1.5, Math.min(1.5, camera.pitch + down));
    draw();
  };
  holder.replaceChildren();
  const canvases = solids.map(({ caption }) => {
    const figure = holder.appendChild(document.createElement("figure"));
    const canvas = figure.appendChild(Object.assign(document.createElement("canvas"), { width: 720 / solids.length, height: 480, tabIndex: 0 }));
    figure.appendChild(document.createElement("figcaption")).textContent = caption;
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", `${caption} in 3D. Drag, or use the arrow keys, to turn it.`);
    canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
    canvas.onpointermove = (event) => event.buttons && rotate(event.movementX / 80, event.movementY / 80);
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: [-0.2, 0], ArrowRight: [0.2, 0], ArrowUp: [0, -0.2], ArrowDown: [0, 0.2] }[event.key];
      if (step) rotate(...step);
      return !step;
    };
    return canvas;
  });
  return (open) => {
    camera.open = open;
    draw();
  };
}
