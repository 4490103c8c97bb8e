// What the colours of the map mean. A colouring goes to a step with `show`, and then has the
// colour of each node, the words for its tooltip, and the ends of the links that are full.

const ISOLATED = '#aab2bf';
const REACHED = '#2563c9';
const CUT_OFF = '#ee7f1b';

function colouringOf(run) {
  if (run.map.shortages) return new AreaColouring(run);
  return run.map.sources.length > 0 ? new ReachColouring(run) : new PieceColouring(run);
}

class PieceColouring {
  constructor({map, labels}) {
    Object.assign(this, {map, full: [], components: new Components(labels.length, map.forest)});
    this.caption = 'Colours tell the pieces apart, and lone nodes are grey.';
  }

  show(step) {
    this.step = step;
    this.components.rewind(step);
  }

  colourOf(node) {
    if (this.components.sizeOf(node) === 1) return ISOLATED;
    return PALETTE[this.components.rankOf(node) % PALETTE.length];
  }

  factsOf(node) {
    const {size, degree} = this.map;
    return `${size ? `size ${amount(size[node])}, ` : ''}degree ${degree[node]}`;
  }

  stateOf(node) {
    const {components, map: {size}} = this;
    const held = size ? components.sums(size)(node) : components.sizeOf(node);
    return `in a component of ${amount(held)}`;
  }
}

class ReachColouring extends PieceColouring {
  constructor(run) {
    super(run);
    this.caption =
        'Sources have a green ring. What they can reach is blue, and the rest is orange.';
  }

  colourOf(node) {
    return this.step <= this.map.last_reached[node] ? REACHED : CUT_OFF;
  }
}

class AreaColouring {
  constructor(run) {
    const {map, labels, removed} = run;
    Object.assign(this, {run, map, short: new Uint8Array(labels.length), full: []});
    this.caption = 'Sources have a green ring. Areas that fall short are orange, the full links ' +
        'into them are pink, and what is served is blue.';
    if (map.shortages.length <= removed) {
      this.caption +=
          ` The areas are known at ${map.shortages.length} steps, and stay as they are ` +
          'until the next of those.';
    }
  }

  show(step) {
    this.short.fill(0);
    for (const state of this.map.shortages.filter((known) => known.step <= step)) {
      for (const node of state.changed) this.short[node] ^= 1;
      this.full = state.full;
    }
  }

  colourOf(node) {
    return this.short[node] ? CUT_OFF : REACHED;
  }

  factsOf(node) {
    return `load ${this.run.terms.size(this.map.size?.[node] ?? 1)}`;
  }

  stateOf(node) {
    return this.short[node] ? 'in an area that falls short' : 'served';
  }
}
