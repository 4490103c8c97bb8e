// The map of the network. A scene is a list of SVG paths, so screen and saved file are one drawing.

const MAP_SIDE = 1000;
const MAP_MARGIN = 36;
const GLOW = '#ffc400';
const CUT = '#c4cad4';
const FULL = '#e0189a';
const SOURCE = '#1f9e6e';
const HARDENED = '#7c55d6';
const BUILT = '#16a8c7';
/** The depths of a scene, from the back. */
const LAYER = {
  ground: 0,
  edges: 1,
  defence: 2,
  nodes: 3,
  rings: 4,
  sources: 5,
  rims: 6,
  removed: 7,
  full: 8
};
/** With more nodes and edges than this, the map is only sketched until the slider rests. */
const DRAWN_LIVE = 10000;
/** Nodes show their names when no more than this many are in view. */
const MOST_NAMED = 70;

const LAYOUT_CAPTIONS = {
  'Positions': 'Nodes are at their own positions.',
  'Structure': 'Nodes that are few steps apart lie near each other.',
  'Hyperbolic disk': 'Hubs lie near the centre, and similar nodes at similar angles.',
};

/** From the data's square, -reach .. reach with y upwards, to the drawing's. */
function fitPoints({x, y}, reach) {
  const scale = (MAP_SIDE / 2 - MAP_MARGIN) / reach;
  return {x: x.map((value) => value * scale), y: y.map((value) => -value * scale)};
}

/** A colour such as '#2563c9' as one word of an ImageData. */
function pixelOf(colour) {
  const bytes = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
}

class NetworkMap {
  constructor(run) {
    const {map, labels, removes} = run;
    const joined = (column) => map.forest[column].concat(map.others[column]);
    const edges = {u: joined('u'), v: joined('v'), step: joined('step')};
    Object.assign(this, {run, map, labels, removes, edges, step: 0, lit: {elements: []}});
    this.colouring = colouringOf(run);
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
    this.glow = svg('svg', {class: 'glow', viewBox: `0 0 ${MAP_SIDE} ${MAP_SIDE}`, fill: 'none'});
    this.caption = html('p');
    const names = map.layouts.map((layout) => layout.name);
    const choose = (name) => {
      this.useLayout(map.layouts[names.indexOf(name)]);
      this.redraw();
    };
    const controls = [
      names.length > 1 && menu('Layout', names, choose),
      button('+', () => this.zoomBy(2), 'Zoom in'),
      button('−', () => this.zoomBy(0.5), 'Zoom out'),
      saveButton('map', () => this.toSvg()),
    ];
    const picture = html('div', {class: 'map'}, this.canvas, this.glow, this.tooltip);
    this.element = card('Map', controls, picture, this.caption);
    this.useLayout(map.layouts[0]);
  }

  useLayout(layout) {
    Object.assign(
        this,
        {disk: layout.disk, points: fitPoints(layout, this.map.reach), zoom: 1, centre: [0, 0]});
    const drawn = this.edges.u.length;
    this.caption.textContent = [
      LAYOUT_CAPTIONS[layout.name],
      `${this.run.terms.removed} ${this.removes}s are black.`,
      this.colouring.caption,
      this.run.defence ? 'What is hardened is purple, and a new link is light blue.' : '',
      this.map.size ? 'A larger node has a larger dot.' : '',
      drawn < this.run.edges ?
          `A sample of ${amount(drawn)} edges is drawn; the colours follow all.` :
          '',
    ].join(' ');
  }

  /** Rings one node, or two with the edge between them. */
  light(nodes) {
    this.lightAll(nodes.length > 0 ? [nodes] : []);
  }

  /** The same for each of `elements`. */
  lightAll(elements) {
    this.lit = {elements, ringed: true};
    this.drawGlow();
  }

  /** Marks the nodes that end up in the pieces, or the short area, of this row of their table. */
  lightRow(row) {
    const rows = this.map.row;
    this.lit = {
      elements: [...rows.keys()].filter((node) => rows[node] === row).map((node) => [node])
    };
    this.drawGlow();
  }

  /** A dot, or the line of an edge. */
  pathOf(ends) {
    return ends.length === 2 ? this.edgePath(...ends) : `M${this.position(ends[0]).join(' ')}h0.01`;
  }

  drawGlow() {
    const {elements, ringed} = this.lit;
    const nodes = [...new Set(elements.flat())];
    const edges = elements.filter((ends) => ends.length === 2);
    const r = Math.min(Math.max(60 / Math.sqrt(nodes.length), 5), 26);
    const stroke = (parts, width, opacity) => parts.length > 0 && svg('path', {
                                                d: parts.map((ends) => this.pathOf(ends)).join(''),
                                                stroke: GLOW,
                                                'stroke-width': width,
                                                'stroke-linecap': 'round',
                                                opacity
                                              });
    const ring = ([cx, cy]) => svg('circle', {cx, cy, r, stroke: INK, 'stroke-width': 1 + r / 13});
    this.glow.replaceChildren();
    fill(this.glow, {}, [
      stroke(nodes.map((node) => [node]), ringed ? 2 * r : 2 * this.nodeWidth() + 10, 0.55),
      stroke(edges, 14, 0.7),
      ringed && nodes.map((node) => ring(this.position(node))),
    ]);
  }

  show(step) {
    this.step = step;
    this.colouring.show(step);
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
    const {colouring, map: {step}} = this;
    const state = survives(step[nearest], this.step) ?
        colouring.stateOf(nearest) :
        `${this.run.terms.removed.toLowerCase()} at step ${amount(step[nearest])}`;
    this.tooltip.textContent = `${this.labels[nearest]}\n${colouring.factsOf(nearest)}, ${state}`;
    Object.assign(this.tooltip.style, {left: `${offsetX}px`, top: `${offsetY}px`});
  }

  nodeWidth() {
    return Math.min(Math.max(210 * Math.sqrt(this.zoom / this.labels.length), 1.5), 20);
  }

  /** On the disk an edge bends towards the centre, as a hyperbolic straight line does. */
  edgePath(u, v) {
    const [from, to] = [this.position(u).join(' '), this.position(v).join(' ')];
    if (!this.disk) return `M${from}L${to}`;
    const {x, y} = this.points;
    const turn = Math.abs(Math.atan2(x[u] * y[v] - y[u] * x[v], x[u] * x[v] + y[u] * y[v]));
    const pull = (1 - Math.sqrt(turn / Math.PI)) / 2;
    return `M${from}Q${this.project((x[u] + x[v]) * pull, (y[u] + y[v]) * pull).join(' ')} ${to}`;
  }

  /** Paths, back to front, each with a colour, a stroke width and an opacity. */
  scene() {
    const layers = Object.values(LAYER).map(() => new Map());
    const add = (depth, colour, width, opacity, d) => {
      const key = `${colour} ${width}`;
      if (!layers[depth].has(key)) layers[depth].set(key, {colour, width, opacity, pieces: []});
      layers[depth].get(key).pieces.push(d);
    };
    // What has been removed lies on top, in black with a white rim.
    const addRemoved = (width, d) => {
      add(LAYER.rims, '#ffffff', width + Math.min(width, 4), 0.9, d);
      add(LAYER.removed, INK, width, 1, d);
    };
    if (this.disk) {
      const radius = (MAP_SIDE - MAP_MARGIN) / 2;
      const [start, r] = [this.project(-radius, 0).join(' '), radius * this.zoom];
      add(LAYER.ground, '#d5dae2', 1.5, 1,
          `M${start}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${- 2 * r} 0`);
    }
    this.addEdges(add, addRemoved);
    this.addNodes(add, addRemoved);
    this.addFullLinks(add);
    this.addDefence(add);
    return layers.flatMap((layer) => [...layer.values()]);
  }

  /** The more there are of a kind, the thinner they are drawn. */
  widthAmong(count, scale, least, most) {
    return Math.min(Math.max(scale * Math.sqrt(this.zoom / Math.max(count, 1)), least), most);
  }

  addEdges(add, addRemoved) {
    const {u, v, step} = this.edges;
    const thin = this.widthAmong(u.length, this.disk ? 70 : 130, 0.4, 4);
    const bold = this.widthAmong(this.run.removed, 75, 0.3, 7);
    for (let i = 0; i < u.length; ++i) {
      const d = this.edgePath(u[i], v[i]);
      if (survives(step[i], this.step)) {
        add(LAYER.edges, this.colouring.colourOf(u[i]), thin, 0.7, d);
      } else if (this.removes === 'node') {
        add(LAYER.ground, CUT, 0.7 * thin, 0.7, d);
      } else if (bold >= 2) {
        addRemoved(bold, d);
      } else {
        add(LAYER.edges, INK, bold / 2, 0.5, d);  // So many would hide the pieces.
      }
    }
  }

  /** They lie on top, and are thinner than a parallel link that has failed, so that both show. */
  addFullLinks(add) {
    const {full} = this.colouring;
    const width = this.widthAmong(full.length, 45, 1.5, 4.5);
    for (const ends of full) add(LAYER.full, FULL, width, 1, this.edgePath(...ends));
  }

  /** Broad, and behind what stands in the same place. */
  addDefence(add) {
    const {defence} = this.run;
    if (!defence) return;
    for (const [{count, first}, colour] of [[defence.hardened, HARDENED], [defence.built, BUILT]]) {
      const width = this.widthAmong(count, 50, 5, 14);
      for (const {ends} of first) {
        const extra = ends.length === 1 ? 2 * this.nodeWidth() + 6 : 0;
        add(LAYER.defence, colour, width + extra, 0.9, this.pathOf(ends));
      }
    }
  }

  /** A node is a line of no length with round ends. */
  addNodes(add, addRemoved) {
    const {degree, step, size, sources} = this.map;
    const [usual, ringed] = [this.nodeWidth(), new Set(sources)];
    const mean = this.run.total_size / degree.length || 1;
    const bulk = (node) => Math.min(Math.sqrt(size ? 4 * size[node] / mean : degree[node]), 6);
    const widthOf = (node) => Math.round(2 * usual * (0.7 + 0.3 * bulk(node))) / 2;
    const dot = (node) => this.pathOf([node]);
    for (const node of sources)
      add(LAYER.rings, SOURCE, widthOf(node) + Math.max(6, usual), 1, dot(node));
    const bold = this.widthAmong(this.run.removed, 140, 2, 12);
    for (let node = 0; node < degree.length; ++node) {
      const [width, d] = [widthOf(node), dot(node)];
      if (survives(step[node], this.step)) {
        add(ringed.has(node) ? LAYER.sources : LAYER.nodes, this.colouring.colourOf(node), width, 1,
            d);
      } else {
        addRemoved(Math.max(width, bold), d);
      }
    }
  }

  /** Each with its text, its font and the middle of its baseline. */
  names() {
    const inView = [...this.labels.keys()].filter(
        (node) => this.position(node).every((value) => value >= 0 && value <= MAP_SIDE));
    if (inView.length > MOST_NAMED) return [];
    const size = inView.length > 30 ? 18 : 24;
    return inView.map((node) => {
      const label = this.labels[node];
      const text = label.length > 20 ? `${[...label].slice(0, 19).join('')}…` : label;
      const [x, y] = this.position(node);
      const half = 0.31 * size * text.length;
      return {
        text,
        size,
        x: Math.min(Math.max(x, half), MAP_SIDE - half),
        y: Math.max(y - 0.7 * this.nodeWidth() - 6, size),
        weight: survives(this.map.step[node], this.step) ? 'normal' : 'bold',
      };
    });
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
    Object.assign(pen, {
      strokeStyle: '#fff',
      fillStyle: INK,
      lineWidth: 4,
      lineJoin: 'round',
      globalAlpha: 1,
      textAlign: 'center'
    });
    for (const {text, size, weight, x, y} of this.names()) {
      pen.font = `${weight} ${size}px sans-serif`;
      pen.strokeText(text, x, y);
      pen.fillText(text, x, y);
    }
  }

  /** Only the nodes, as squares set straight into the pixels, which is many times faster. */
  sketch() {
    const side = this.canvas.width;
    const image = new ImageData(side, side);
    const pixels = new Uint32Array(image.data.buffer);
    const inks = new Map(
        [...PALETTE, ISOLATED, INK, REACHED, CUT_OFF].map((colour) => [colour, pixelOf(colour)]));
    const size = Math.ceil(this.nodeWidth() * side / MAP_SIDE);
    const corner = (value) => Math.round(value * side / MAP_SIDE - size / 2);
    for (let node = 0; node < this.labels.length; ++node) {
      const [left, top] = this.position(node).map(corner);
      if (Math.min(left, top) < 0 || Math.max(left, top) + size > side) continue;
      const ink =
          inks.get(survives(this.map.step[node], this.step) ? this.colouring.colourOf(node) : INK);
      for (let row = top; row < top + size; ++row) {
        pixels.fill(ink, row * side + left, row * side + left + size);
      }
    }
    this.canvas.getContext('2d').putImageData(image, 0, 0);
  }

  redraw() {
    clearTimeout(this.pause);
    this.drawGlow();
    if (this.labels.length + this.edges.u.length <= DRAWN_LIVE) return this.paint();
    this.sketch();
    this.pause = setTimeout(() => this.paint(), 400);
  }

  toSvg() {
    const paths = this.scene().map(
        ({colour, width, opacity, pieces}) =>
            svg('path', {d: pieces.join(''), stroke: colour, 'stroke-width': width, opacity}));
    const names = this.names().map(
        ({text, size, weight, x, y}) =>
            svg('text', {x, y, fill: INK, 'font-size': size, 'font-weight': weight}, text));
    const lettering = {'font-family': 'sans-serif', 'text-anchor': 'middle'};
    const viewBox = `0 0 ${MAP_SIDE} ${MAP_SIDE}`;
    return svg(
        'svg', {viewBox, fill: 'none', 'stroke-linecap': 'round', ...lettering}, paths, names);
  }
}
