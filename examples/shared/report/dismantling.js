// The report of one run. A moment is {step, cost, largest}: the state after `step` removals.

const PLAY_MILLISECONDS = 10000;

function momentAt({step, cost, largest}, index) {
  return {step: step[index], cost: cost[index], largest: largest[index]};
}

function summaryTiles(run) {
  const tile = ([name, value, remark]) => html(
      'div', {class: 'tile'}, html('span', {}, typeset(name)), html('b', {}, value),
      html('span', {}, remark));
  return html(
      'div', {class: 'tiles'},
      (run.defence ? defenceTiles(run) : run.terms.tiles).filter(Boolean).map(tile));
}

/** The slider and the play button. They move over the points of the curve. */
class Player {
  constructor(run, choose) {
    Object.assign(this, {run, choose, last: run.curve.step.length - 1});
    const input = () => {
      this.pause();
      this.seek(this.slider.valueAsNumber);
    };
    this.slider = html(
        'input',
        {type: 'range', min: 0, max: run.removed, 'aria-label': run.terms.removals, input});
    this.toggle = button('Play', () => this.frame ? this.pause() : this.play());
    this.readout = html('output');
    this.element = html('div', {class: 'card bar player'}, this.toggle, this.slider, this.readout);
  }

  /** Goes to `step`, or for a very long order to the next step whose state is known. */
  seek(step) {
    const {curve, removals} = this.run;
    if (step > 0 && step <= removals.u.length) {
      this.choose({step, cost: removals.cost[step - 1], largest: removals.largest[step - 1]});
    } else {
      const index = step < this.step ? curve.step.findLastIndex((known) => known <= step) :
                                       curve.step.findIndex((known) => known >= step);
      this.choose(momentAt(curve, index < 0 ? this.last : index));
    }
  }

  play() {
    const {removed} = this.run;
    if (this.step === removed) this.seek(0);
    const from = this.step;
    const stepsPerMillisecond = Math.max(removed / PLAY_MILLISECONDS, 0.002);
    const start = performance.now();
    const advance = () => {
      const step = from + Math.floor((performance.now() - start) * stepsPerMillisecond);
      if (step > this.step) this.seek(step);
      if (step >= removed) return this.pause();
      this.frame = requestAnimationFrame(advance);
    };
    this.toggle.textContent = 'Pause';
    advance();
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.toggle.textContent = 'Play';
  }

  show(moment) {
    this.step = this.slider.value = moment.step;
    this.readout.textContent = this.run.terms.readout(moment);
  }
}

function mapCard(run, map) {
  return map ? map.element : card('Map', [], html('p', {}, run.no_map));
}

function curvePoints(run, curve) {
  return curve.step.map((_, index) => run.terms.place(momentAt(curve, index)));
}

function randomSeries(run) {
  const {costs, band, cost: ends} = run.yardsticks.random;
  const count = costs.findIndex((cost) => cost >= ends[2]) + 1 || costs.length;
  const [low, points, high] = [0, 1, 2].map(
      (rank) =>
          costs.slice(0, count).map((cost, i) => run.terms.place({cost, largest: band[i][rank]})));
  return {name: 'Random failure', colour: '#8a93a1', width: 1.5, points, band: {low, high}};
}

/** No plan ends before a bound on the cost, or beyond a bound on what is left. */
function boundSeries({bound_on, lower_bound: bound, cost: paid, terms}) {
  const ends = bound_on === 'cost' ? terms.extent.map((largest) => ({cost: bound, largest})) :
                                     [0, paid].map((cost) => ({cost, largest: bound}));
  const points = ends.map(terms.place);
  return {name: terms.bound.series, colour: PALETTE[4], width: 1.5, dashed: true, points};
}

function curveSeries(run) {
  const {terms, yardsticks: {degree, frontier}} = run;
  const points = curvePoints(run, run.curve);
  // R leaves out the removal that reaches the target.
  const counting = run.reached_target && points.length > 1 ? points.slice(0, -1) : points;
  return [
    {name: terms.plan, colour: PALETTE[0], width: 2.5, points, shaded: terms.shades && counting},
    degree && {
      name: terms.attack,
      colour: PALETTE[1],
      width: 1.5,
      points: curvePoints(run, degree.curve)
    },
    randomSeries(run),
    'lower_bound' in run && boundSeries(run),
    frontier && {
      name: terms.frontier.series,
      colour: PALETTE[2],
      points: [],
      dots: frontier.map(terms.place)
    },
  ].filter(Boolean);
}

function curveCard(run) {
  const {terms, yardsticks: {degree, random}} = run;
  // Chance can cost so much more that the plan would be squeezed against the axis.
  const shown = Math.max(1.1 * run.cost, Math.min(degree?.cost ?? 0, 2.5 * run.cost));
  const [reach, value] = terms.place({cost: shown, largest: Math.min(run.target, terms.extent[1])});
  const plot = new Plot({
    ...terms.plot,
    series: curveSeries(run),
    legend: true,
    reach: random.cost[2] > 1.5 * shown ? reach : 0,
    rule: run.has_target ? {value, name: terms.target} : undefined,
  });
  plot.element.append(html('p', {}, terms.plotRemark));
  return plot;
}

function heading(run) {
  const {title, pricing, model} = run.terms;
  const ending =
      run.interrupted ? 'interrupted' : run.time_limit_reached && 'cut short by the time limit';
  const facts = [
    counted(run.nodes, 'node'),
    counted(run.edges, run.edge_noun),
    run.method ? `method ${run.method}` : 'a given order',
    pricing,
    `${measure(run.seconds)} s`,
    ending,
  ];
  document.title = run.defence ? `Defending ${run.network}` : title;
  return [
    html('h1', {}, document.title), html('p', {}, facts.filter(Boolean).join(' · ')),
    provenance(run, `seed ${run.seed}`), ...(model ? [html('p', {}, model)] : [])
  ];
}

function dismantlingPage(run) {
  run.terms = termsOf(run);
  const plot = curveCard(run);
  const map = run.map && new NetworkMap(run);
  let chosen = [];
  const light = (nodes) => map?.light(nodes.length > 0 ? nodes : chosen);
  const removals = new RemovalTable(run, show, light);
  const player = new Player(run, show);
  const [groups, singles] = remainsCards(run, (row) => map?.lightRow(row), light);

  function show(moment, nodes = []) {
    chosen = nodes;
    player.show(moment);
    plot.mark(run.terms.place(moment));
    removals.show(moment.step);
    map?.show(moment.step);
    light([]);
  }

  const linked = /^#step=(\d+)$/.exec(location.hash);
  player.seek(linked ? Number(linked[1]) : run.removed);
  // The table can scroll only once it is on the page.
  if (linked) requestAnimationFrame(() => removals.show(player.step));
  return [
    ...heading(run),
    summaryTiles(run),
    player.element,
    html(
        'div', {class: 'columns'}, html('div', {class: 'stack'}, mapCard(run, map), groups),
        html(
            'div', {class: 'stack'}, decisionCards(run, map), plot.element, removals.element,
            singles)),
    yardsticksCard(run),
  ];
}
