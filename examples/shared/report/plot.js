// Line plots in SVG. All styling is in attributes, so a saved plot looks the same on its own.

const FRAME = {
  width: 560,
  height: 324,
  left: 62,
  right: 546,
  top: 12,
  bottom: 272
};
const LEGEND = {
  columns: 3,
  rowHeight: 19
};

/**
 * An axis that covers `values` and maps them onto `from` .. `to`. Its ticks are round, and no
 * closer than `finest`.
 */
function linearAxis(values, from, to, fromZero, finest = 0) {
  const least = values.reduce((a, b) => Math.min(a, b), fromZero ? 0 : values[0] ?? 0);
  const most = values.reduce((a, b) => Math.max(a, b), least);
  const span = most - least || 1;
  const magnitude = 10 ** Math.floor(Math.log10(span / 6));
  const round = magnitude * [1, 2, 5, 10].find((factor) => span / (factor * magnitude) <= 6);
  const step = Math.max(round, finest);
  const first = Math.floor(least / step + 1e-9);
  const count = Math.ceil((least + span) / step - 1e-9) - first;
  return {
    ticks: Array.from({length: count + 1}, (_, i) => (first + i) * step),
    place: (value) => from + (value / step - first) / count * (to - from),
  };
}

/** The same by powers of ten. Zero is drawn at the lower end. */
function logAxis(values, from, to) {
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const last = Math.ceil(powers.reduce((a, b) => Math.max(a, b), powers[0] ?? 0));
  const first = Math.floor(powers.reduce((a, b) => Math.min(a, b), last - 1));
  const count = last - first;
  return {
    ticks: Array.from({length: count + 1}, (_, i) => 10 ** (first + i)),
    place: (value) => from + Math.max(Math.log10(value) - first, 0) / count * (to - from),
  };
}

function drawAxes(spec, x, y) {
  const {left, right, top, bottom} = FRAME;
  const grid = x.ticks.map((tick) => `M${x.place(tick)} ${top}V${bottom}`).join('') +
      y.ticks.map((tick) => `M${left} ${y.place(tick)}H${right}`).join('');
  const text = (words, at, anchor, colour) =>
      svg('text', {...at, 'text-anchor': anchor, fill: colour}, typeset(words, true));
  // Longer numbers would run into the name of the axis.
  const height = y.ticks.at(-1) < 10000 ? amount : compact;
  const upright = `translate(13 ${(top + bottom) / 2}) rotate(-90)`;
  return [
    svg('path', {d: grid, stroke: '#eceff3'}),
    svg('path', {d: `M${left} ${top}V${bottom}H${right}`, stroke: MUTED, fill: 'none'}),
    ...x.ticks.map((t) => text(amount(t), {x: x.place(t), y: bottom + 17}, 'middle', MUTED)),
    ...y.ticks.map((t) => text(height(t), {x: left - 7, y: y.place(t) + 4}, 'end', MUTED)),
    text(spec.xLabel, {x: (left + right) / 2, y: bottom + 39}, 'middle', INK),
    text(spec.yLabel, {transform: upright}, 'middle', INK),
  ];
}

/** How one point leads to the next. A `step` changes its height only once its width is covered. */
const JOINS = {
  line: (x, y) => `L${x} ${y}`,
  step: (x, y) => `H${x}V${y}`,
  level: (x, y) => `V${y}H${x}`,
};

function drawSeries(series, spec, x, y) {
  const place = ([a, b]) => [x.place(a).toFixed(2), y.place(b).toFixed(2)];
  const path = (points, join) =>
      points.map(place)
          .map((point, i) => i === 0 ? `M${point.join(' ')}` : JOINS[join](...point))
          .join('');
  const {colour, shaded, band, dashed} = series;
  const filled = (kind, d, opacity) => svg('path', {class: kind, d, fill: colour, opacity});
  const line = {
    class: 'line',
    d: path(series.points, spec.join),
    fill: 'none',
    stroke: colour,
    'stroke-width': series.width ?? 2,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dashed ? '5 4' : undefined,
  };
  const dot = ([cx, cy]) => svg('circle', {cx, cy, r: 4, fill: colour, stroke: '#fff'});
  // The way back along the lower edge of a band passes each corner from the other side.
  const outline =
      band && `${path(band.high, 'step')}L${path([...band.low].reverse(), 'level').slice(1)}Z`;
  return svg(
      'g', {class: 'series'}, svg('title', {}, series.name), band && filled('band', outline, 0.2),
      shaded && filled('area', `${path(shaded, 'level')}V${FRAME.bottom}H${FRAME.left}Z`, 0.14),
      svg('path', line), (series.dots ?? []).map(place).map(dot));
}

function drawRule({value, name}, y) {
  const level = y.place(value);
  const d = `M${FRAME.left} ${level}H${FRAME.right}`;
  const at = {x: FRAME.left + 8, y: Math.max(level - 6, 24)};
  return svg(
      'g', {class: 'rule'}, svg('path', {d, stroke: '#d8402f', 'stroke-dasharray': '5 4'}),
      svg('text', {...at, fill: '#b5301f'}, name));
}

function drawLegendEntry(series, index, hidden, click) {
  const column = (FRAME.width - 30) / LEGEND.columns;
  const left = 30 + index % LEGEND.columns * column;
  const top = FRAME.height + 12 + Math.floor(index / LEGEND.columns) * LEGEND.rowHeight;
  return svg(
      'g',
      {class: 'legend', transform: `translate(${left} ${top})`, opacity: hidden ? 0.3 : 1, click},
      series.points.length === 0 ? svg('circle', {cx: 9, cy: -4, r: 4, fill: series.colour}) :
                                   svg('path', {
                                     d: 'M0 -4h18',
                                     stroke: series.colour,
                                     'stroke-width': 3,
                                     'stroke-dasharray': series.dashed ? '5 3' : undefined
                                   }),
      svg('text', {x: 24, fill: INK}, series.name));
}

/**
 * A card with a plot. `spec` has title, xLabel, yLabel, join (a key of JOINS) and series, each with
 * name, colour and points, and perhaps dots, width, dashed, a band {low, high} and the points to be
 * shaded under. It may have a horizontal `rule`, a `legend` (click to hide a series), `logarithmic`
 * (offers that scale), `tight` (x need not start at 0), `counts` (x is a whole number) and `reach`
 * (x ends there at first).
 */
class Plot {
  constructor(spec) {
    this.spec = spec;
    this.hidden = new Set();
    const rows = spec.legend ? Math.ceil(spec.series.length / LEGEND.columns) : 0;
    this.picture = svg('svg', {
      viewBox: `0 0 ${FRAME.width} ${FRAME.height + rows * LEGEND.rowHeight + 4}`,
      role: 'img',
      'aria-label': spec.title,
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': 13,
    });
    this.cursor = svg('circle', {r: 5, fill: INK, stroke: '#fff', 'stroke-width': 1.5});
    this.useLog = html('input', {type: 'checkbox', change: () => this.draw()});
    this.whole = html('input', {type: 'checkbox', change: () => this.draw()});
    const controls = [
      spec.reach > 0 && html('label', {}, this.whole, ' Whole range'),
      spec.logarithmic && html('label', {}, this.useLog, ' Log scale'),
      saveButton(spec.title, () => this.picture),
    ];
    this.element = card(spec.title, controls, this.picture);
    this.draw();
  }

  draw() {
    const {spec, hidden} = this;
    const shown = spec.series.filter((series) => !hidden.has(series));
    const points = shown.flatMap((series) => series.points.concat(series.dots ?? []));
    const edges = shown.flatMap(({band}) => band ? band.low.concat(band.high) : []);
    const heights = points.concat(edges).map((point) => point[1]).concat(spec.rule?.value ?? []);
    const widths =
        spec.reach > 0 && !this.whole.checked ? [spec.reach] : points.map((point) => point[0]);
    this.x = linearAxis(widths, FRAME.left, FRAME.right, !spec.tight, spec.counts ? 1 : 0);
    this.y = (this.useLog.checked ? logAxis : linearAxis)(heights, FRAME.bottom, FRAME.top, true);
    const entry = (series, index) => drawLegendEntry(series, index, hidden.has(series), () => {
      if (!hidden.delete(series)) hidden.add(series);
      this.draw();
    });
    this.picture.replaceChildren();
    fill(this.picture, {}, [
      drawAxes(spec, this.x, this.y),
      spec.rule && drawRule(spec.rule, this.y),
      // An inner picture cuts off what lies beyond the axis. The first series is on top.
      svg('svg', {width: FRAME.right + 4, height: FRAME.height},
          [...shown].reverse().map((series) => drawSeries(series, spec, this.x, this.y))),
      spec.legend && spec.series.map(entry),
    ]);
    if (this.marked) this.mark(this.marked);
  }

  /** Puts a dot on one point. */
  mark(point) {
    this.marked = point;
    fill(this.cursor, {cx: this.x.place(point[0]), cy: this.y.place(point[1])}, []);
    this.picture.append(this.cursor);
  }
}

const CURVE_AXES = {
  xLabel: 'Cost paid, as a share of the total (q)',
  yLabel: 'Largest component, as a share of N',
  join: 'step',
  logarithmic: true,
};
