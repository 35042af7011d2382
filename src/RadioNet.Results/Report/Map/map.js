// Draws the radios on a canvas, which stays quick with tens of thousands of them.
const INK = "#222", ALERT = "#d55e00", FAINT = "#8a919c";

// Stops of viridis (Smith and van der Walt, CC0), whose lightness rises evenly for every kind of colour vision.
const STOPS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

function colourAt(share) {
  const at = Math.min(Math.max(share, 0), 1) * (STOPS.length - 1), low = Math.min(Math.floor(at), STOPS.length - 2);
  return `rgb(${STOPS[low].map((part, i) => Math.round(part + (STOPS[low + 1][i] - part) * (at - low)))})`;
}

function drawMark(pen, kind, x, y, radius, colour) {
  pen.beginPath();
  if (kind === "reference") {
    const reach = Math.max(6, 1.3 * radius);
    [[0, -1], [1, 0], [0, 1], [-1, 0]].forEach(([dx, dy]) => pen.lineTo(x + dx * reach, y + dy * reach));
    pen.closePath();
  } else if (kind === "off") {
    for (const slope of [1, -1]) {
      pen.moveTo(x - 0.7 * radius, y - 0.7 * slope * radius);
      pen.lineTo(x + 0.7 * radius, y + 0.7 * slope * radius);
    }
  } else {
    pen.arc(x, y, radius, 0, 2 * Math.PI);
  }
  const [fill, stroke, width] = {
    value: [colour, "rgba(0,0,0,0.45)", radius > 3 ? 0.75 : 0],
    reference: [INK, "#fff", 1],
    missing: ["#fff", ALERT, Math.min(2, radius / 2)],
    off: [null, FAINT, 2],
    selected: [null, ALERT, 2.5],
  }[kind];
  Object.assign(pen, { fillStyle: fill ?? "transparent", strokeStyle: stroke, lineWidth: width || 1 });
  pen.fill();
  if (width) pen.stroke();
}

class MapView {
  static MARGIN = 36;

  constructor(canvas, network) {
    Object.assign(this, { canvas, network });
    const points = network.ids.map((_, radio) => network.placeOf(radio, network.frames[0]));
    for (const radio of network.movers.keys()) network.frames.forEach(frame => points.push(network.placeOf(radio, frame)));
    for (let i = 0; i < network.walls.length; i += 2) points.push([network.walls[i], network.walls[i + 1]]);
    points.push(...(network.plan?.corners ?? []));
    const extent = axis =>
      points.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [Infinity, -Infinity]);
    const [[left, right], [bottom, top]] = [extent(0), extent(1)];
    this.site = { x: (left + right) / 2, y: (bottom + top) / 2, width: right - left, depth: top - bottom };
  }

  fit() {
    const { canvas, site } = this, count = this.network.ids.length, margins = 2 * MapView.MARGIN;
    const span = Math.max(site.width, site.depth, 1), across = (canvas.clientWidth - margins) / (site.width || span);
    this.width = canvas.clientWidth;
    this.height = Math.round(Math.min(Math.max(site.depth * across + margins, 240), count > 1000 ? 640 : count > 100 ? 520 : 440));
    canvas.style.height = `${this.height}px`;
    [canvas.width, canvas.height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
    this.scale = this.fitted = Math.min(across, (this.height - margins) / (site.depth || 1e-9));
    this.spacing = Math.max(Math.sqrt((site.width * site.depth) / count), span / count);
    this.centre = [site.x, site.y];
  }

  toScreen([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale, this.height / 2 - (y - this.centre[1]) * this.scale];
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  zoom(factor, [x, y] = [this.width / 2, this.height / 2]) {
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.scale = Math.min(Math.max(this.scale * factor, this.fitted / 2), this.fitted * 1e4);
    this.pan(x - this.width / 2, y - this.height / 2);
  }

  // The radio nearest to a point of the canvas, if one is within a finger's reach.
  radioAt([x, y]) {
    let nearest, least = 22;
    this.points.forEach(([px, py], radio) => {
      const distance = Math.hypot(px - x, py - y);
      if (distance < least) [nearest, least] = [radio, distance];
    });
    return nearest;
  }

  // Returns how many radios have each kind of mark.
  draw(state) {
    const { frame, selected } = state;
    const { network } = this, pen = this.canvas.getContext("2d"), room = this.spacing * this.scale;
    const radius = Math.min(Math.max(0.26 * room + 0.8, 1.2), 9), counts = {};
    this.points = network.ids.map((_, radio) => this.toScreen(network.placeOf(radio, frame)));
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    this.#drawPlan(pen);

    const stroke = (lines, colour, width) => {
      pen.beginPath();
      for (const line of lines) line.forEach((point, i) => (i ? pen.lineTo(...point) : pen.moveTo(...point)));
      Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round" }).stroke();
    };
    const isFloorPlan = network.walls.length / 4 > 100;
    const wall = i => [0, 2].map(end => this.toScreen([network.walls[4 * i + end], network.walls[4 * i + end + 1]]));
    stroke(Array.from({ length: network.walls.length / 4 }, (_, i) => wall(i)), "#5b6270", isFloorPlan ? 1 : 4);
    if (network.movers.has(selected)) {
      pen.setLineDash([2, 4]);
      stroke([network.frames.map(each => this.toScreen(network.placeOf(selected, each)))], FAINT, 1.5);
      pen.setLineDash([]);
    }
    const branches = this.points.flatMap(
      (point, radio) => (frame.parents[radio] < 0 ? [] : [[point, this.points[frame.parents[radio]]]]));
    stroke(branches, "#b4bac4", Math.min(1.5, radius / 3));

    const references = [];
    this.points.forEach((point, radio) => {
      const [kind, colour] = MapView.#markOf(radio, state);
      counts[kind] = (counts[kind] ?? 0) + 1;
      if (kind === "reference") references.push(point);
      else if (this.#shows(point)) drawMark(pen, kind, ...point, radius, colour);
    });
    const line = network.lineOf(selected, frame);
    stroke([line.map(radio => this.points[radio])], ALERT, 2);
    for (const radio of line) {
      const [kind, colour] = MapView.#markOf(radio, state);
      drawMark(pen, kind, ...this.points[radio], radius, colour);
    }
    references.forEach(point => drawMark(pen, "reference", ...point, radius));
    drawMark(pen, "selected", ...this.points[selected], Math.max(radius, 3) + 4);

    Object.assign(pen, { font: "11px system-ui, sans-serif", textAlign: "center", fillStyle: "#555" });
    if (room > 44) this.#label(pen, radius);
    this.#drawRuler(pen, stroke);
    return { ...counts, branches: branches.length };
  }

  static #markOf(radio, { frame, layer, total, showsRms }) {
    const mark = (size, [low, high]) =>
      (Number.isNaN(size) ? ["missing"] : ["value", colourAt(Math.log(size / low) / Math.log(high / low))]);
    if (frame.parents[radio] === IS_OFF) return ["off"];
    if (total) return mark(total.values[radio], total.range);
    if (!layer) return ["value", "#0072b2"];
    if (layer.references.has(radio) || (layer.referenceName === "root" && frame.parents[radio] === IS_ROOT)) return ["reference"];
    const now = Math.abs(frame.errors[layer.index][radio]);
    return showsRms && !Number.isNaN(now) ? mark(layer.rms[radio], layer.rmsRange) : mark(now, layer.instantRange);
  }

  // Pale, so that the radios stand out.
  #drawPlan(pen) {
    const { image, corners } = this.network.plan ?? {};
    if (!image?.complete || !image.naturalWidth) return;
    const [[left, top], [right, bottom]] = corners.map(corner => this.toScreen(corner));
    pen.globalAlpha = 0.5;
    pen.drawImage(image, left, top, right - left, bottom - top);
    pen.globalAlpha = 1;
  }

  #shows([x, y]) {
    return x > -20 && y > -20 && x < this.width + 20 && y < this.height + 20;
  }

  // A label that would run into an earlier one is left out.
  #label(pen, radius) {
    const placed = [];
    this.points.forEach(([x, y], radio) => {
      if (!this.#shows([x, y]) || placed.length > 500) return;
      const text = this.network.ids[radio].slice(0, 16), half = pen.measureText(text).width / 2 + 2;
      if (placed.some(other => Math.abs(other.x - x) < half + other.half && Math.abs(other.y - y) < 12)) return;
      placed.push({ x, y, half });
      pen.fillText(text, x, y - radius - 8);
    });
  }

  #drawRuler(pen, stroke) {
    const most = 110 / this.scale, decade = 10 ** Math.floor(Math.log10(most));
    const metres = decade * [5, 2, 1].find(step => step * decade <= most * 1.000001), [left, y] = [12, this.height - 8];
    const right = left + metres * this.scale;
    stroke([[[left, y - 4], [left, y], [right, y], [right, y - 4]]], "#555", 1);
    pen.fillText(`${number(metres)} m`, (left + right) / 2, y - 4);
  }
}
