// The map of the network. A scene is a list of SVG paths, so screen and saved file are one drawing.

const MAP_SIDE = 1000;
const MAP_MARGIN = 16;
const ISOLATED = '#aab2bf';
const CUT = '#c4cad4';
/** With more nodes and edges than this, the map is only sketched until the slider rests. */
const DRAWN_LIVE = 10000;

/** From the data's square, -reach .. reach with y upwards, to the drawing's. */
function fitPoints({x, y, reach}) {
  const scale = (MAP_SIDE / 2 - MAP_MARGIN) / reach;
  return {x: x.map((value) => value * scale), y: y.map((value) => -value * scale)};
}

/** A colour such as '#2563c9' as one word of an ImageData. */
function pixelOf(colour) {
  const bytes = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
}

class NetworkMap {
  constructor({map, labels, removes}) {
    Object.assign(
        this, {map, labels, removes, points: fitPoints(map), zoom: 1, centre: [0, 0], step: 0});
    this.components = new Components(labels.length, map.forest);
    this.canvas = html('canvas', {
      width: 1.2 * MAP_SIDE,
      height: 1.2 * MAP_SIDE,
      role: 'img',
      'aria-label': 'Map of the network',
      pointerdown: (event) => this.canvas.setPointerCapture(event.pointerId),
      pointermove: (event) => event.buttons ? this.pan(event) : this.describe(event),
      pointerleave: () => this.tooltip.hidden = true,
    });
    this.tooltip = html('div', {class: 'tooltip', hidden: ''});
    const controls = [
      button('+', () => this.zoomBy(2), 'Zoom in'),
      button('−', () => this.zoomBy(0.5), 'Zoom out'),
      saveButton('map', () => this.toSvg()),
    ];
    const picture = html('div', {class: 'map'}, this.canvas, this.tooltip);
    this.element = card(map.disk ? 'Hyperbolic map' : 'Map', controls, picture);
  }

  show(step) {
    this.step = step;
    this.components.rewind(step);
    this.redraw();
  }

  zoomBy(factor) {
    this.zoom = Math.min(Math.max(this.zoom * factor, 1), 256);
    if (this.zoom === 1) this.centre = [0, 0];
    this.redraw();
  }

  pan({movementX, movementY}) {
    if (this.zoom === 1) return;
    const scale = MAP_SIDE / this.canvas.clientWidth / this.zoom;
    this.centre = [this.centre[0] - movementX * scale, this.centre[1] - movementY * scale];
    this.redraw();
  }

  project(x, y) {
    const place = (value, centre) =>
        Math.round(((value - centre) * this.zoom + MAP_SIDE / 2) * 10) / 10;
    return [place(x, this.centre[0]), place(y, this.centre[1])];
  }

  position(node) {
    return this.project(this.points.x[node], this.points.y[node]);
  }

  /** Names the node under the pointer. */
  describe({offsetX, offsetY}) {
    const scale = MAP_SIDE / this.canvas.clientWidth;
    let [nearest, least] = [-1, 10 * scale];
    for (let node = 0; node < this.labels.length; ++node) {
      const [x, y] = this.position(node);
      const distance = Math.hypot(x - offsetX * scale, y - offsetY * scale);
      if (distance < least) [nearest, least] = [node, distance];
    }
    this.tooltip.hidden = nearest < 0;
    if (nearest < 0) return;
    const state = survives(this.map.step[nearest], this.step) ?
        `in a component of ${amount(this.components.sizeOf(nearest))}` :
        `removed at step ${amount(this.map.step[nearest])}`;
    this.tooltip.textContent =
        `${this.labels[nearest]}\ndegree ${this.map.degree[nearest]}, ${state}`;
    Object.assign(this.tooltip.style, {left: `${offsetX}px`, top: `${offsetY}px`});
  }

  colourOf(node) {
    if (this.components.sizeOf(node) === 1) return ISOLATED;
    return PALETTE[this.components.rankOf(node) % PALETTE.length];
  }

  nodeWidth() {
    return Math.min(Math.max(260 * Math.sqrt(this.zoom / this.labels.length), 2), 14);
  }

  /** On the disk an edge bends towards the centre, as a hyperbolic straight line does. */
  edgePath(u, v) {
    const [from, to] = [this.position(u).join(' '), this.position(v).join(' ')];
    if (!this.map.disk) return `M${from}L${to}`;
    const {x, y} = this.points;
    const turn = Math.abs(Math.atan2(x[u] * y[v] - y[u] * x[v], x[u] * x[v] + y[u] * y[v]));
    const pull = (1 - Math.sqrt(turn / Math.PI)) / 2;
    return `M${from}Q${this.project((x[u] + x[v]) * pull, (y[u] + y[v]) * pull).join(' ')} ${to}`;
  }

  /** Paths, back to front, each with a colour, a stroke width and an opacity. */
  scene() {
    const {edges, degree, step, disk} = this.map;
    const layers = [new Map(), new Map(), new Map(), new Map()];
    const add = (depth, colour, width, opacity, d) => {
      const key = `${colour} ${width}`;
      if (!layers[depth].has(key)) layers[depth].set(key, {colour, width, opacity, pieces: []});
      layers[depth].get(key).pieces.push(d);
    };
    if (disk) {
      const radius = (MAP_SIDE - MAP_MARGIN) / 2;
      const [start, r] = [this.project(-radius, 0).join(' '), radius * this.zoom];
      add(0, '#d5dae2', 1.5, 1,
          `M${start}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${- 2 * r} 0`);
    }
    const thin = Math.min(Math.max(70 / Math.sqrt(edges.u.length), 0.4), 2.5);
    for (let i = 0; i < edges.u.length; ++i) {
      const d = this.edgePath(edges.u[i], edges.v[i]);
      if (survives(edges.step[i], this.step)) {
        add(1, this.colourOf(edges.u[i]), thin, 0.55, d);
      } else if (this.removes === 'edge') {
        add(3, INK, thin * 0.6, 0.6, d);
      } else {
        add(0, CUT, thin / 2, 0.45, d);
      }
    }
    // A node is a line of no length with round ends.
    const small = this.nodeWidth();
    for (let node = 0; node < degree.length; ++node) {
      const width = Math.round(small * (0.7 + 0.3 * Math.min(Math.sqrt(degree[node]), 9)));
      const d = `M${this.position(node).join(' ')}h0.01`;
      if (survives(step[node], this.step)) {
        add(2, this.colourOf(node), width, 1, d);
      } else {
        add(3, INK, width, 1, d);
      }
    }
    return layers.flatMap((layer) => [...layer.values()]);
  }

  paint() {
    const pen = this.canvas.getContext('2d');
    const scale = this.canvas.width / MAP_SIDE;
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.clearRect(0, 0, MAP_SIDE, MAP_SIDE);
    pen.lineCap = 'round';
    for (const {colour, width, opacity, pieces} of this.scene()) {
      Object.assign(pen, {strokeStyle: colour, lineWidth: width, globalAlpha: opacity});
      // Browsers take far longer over one huge path than over many short ones.
      for (let i = 0; i < pieces.length; i += 32)
        pen.stroke(new Path2D(pieces.slice(i, i + 32).join('')));
    }
  }

  /** Only the nodes, as squares set straight into the pixels, which is many times faster. */
  sketch() {
    const side = this.canvas.width;
    const image = new ImageData(side, side);
    const pixels = new Uint32Array(image.data.buffer);
    const inks = new Map([...PALETTE, ISOLATED, INK].map((colour) => [colour, pixelOf(colour)]));
    const size = Math.ceil(this.nodeWidth() * side / MAP_SIDE);
    const corner = (value) => Math.round(value * side / MAP_SIDE - size / 2);
    for (let node = 0; node < this.labels.length; ++node) {
      const [left, top] = this.position(node).map(corner);
      if (Math.min(left, top) < 0 || Math.max(left, top) + size > side) continue;
      const ink = inks.get(survives(this.map.step[node], this.step) ? this.colourOf(node) : INK);
      for (let row = top; row < top + size; ++row) {
        pixels.fill(ink, row * side + left, row * side + left + size);
      }
    }
    this.canvas.getContext('2d').putImageData(image, 0, 0);
  }

  redraw() {
    clearTimeout(this.pause);
    if (this.labels.length + this.map.edges.u.length <= DRAWN_LIVE) return this.paint();
    this.sketch();
    this.pause = setTimeout(() => this.paint(), 400);
  }

  toSvg() {
    const paths = this.scene().map(
        ({colour, width, opacity, pieces}) =>
            svg('path', {d: pieces.join(''), stroke: colour, 'stroke-width': width, opacity}));
    const viewBox = `0 0 ${MAP_SIDE} ${MAP_SIDE}`;
    return svg('svg', {viewBox, fill: 'none', 'stroke-linecap': 'round'}, paths);
  }
}
