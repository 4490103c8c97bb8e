// The report of one run. A moment is {step, cost, largest}: the state after `step` removals.

const PLAY_MILLISECONDS = 10000;

function momentAt({step, cost, largest}, index) {
  return {step: step[index], cost: cost[index], largest: largest[index]};
}

/** What the page calls the figure that the target limits. */
function figureName(run) {
  if ('cases' in run) return 'Further cases';
  return 'reach' in run ? 'Reach' : 'Largest component';
}

function sizeText(run, size) {
  return run.sized || 'cases' in run ? figureText(run, size) : counted(size, 'node');
}

/** Simulated cases have about three digits that count. */
function figureText(run, value) {
  return amount('cases' in run ? Number(value.toPrecision(value < 1000 ? 3 : 4)) : value);
}

/** What counts as 1 on the plot. Cases may be a tiny share of the network. */
function wholeOf(run) {
  return ('cases' in run ? run.cases_before : run.total_size) || 1;
}

/** What each tile of a spread says: the cases, and how far to trust them. */
function spreadTiles(run) {
  const text = (cases) => figureText(run, cases);
  const error = run.cases_error > 0 ? ` ± ${amount(Number(run.cases_error.toPrecision(2)))}` : '';
  return [
    [
      'Further cases', text(run.cases) + error,
      `${text(run.cases_before)} without the plan` + (run.has_target ? `; ${goalText(run)}` : '')
    ],
    [
      'By highest degree', text(run.cases_by_degree),
      `${text(run.cases_at_random)} by random choice, at the same cost`
    ],
    [
      'At twice the chance', text(run.cases_at_twice_chance),
      `${text(run.cases_at_half_chance)} at half the chance`
    ],
  ];
}

function goalText(run) {
  if (!run.has_target) return 'still connected to a source';
  return `${run.reached_target ? 'target' : 'short of the target,'} ${amount(run.target)}`;
}

/** Where the model ends, if the question has sources or chances. */
function modelText(run) {
  if ('cases' in run) {
    const {lowest_chance: lowest, highest_chance: highest} = run;
    const chance = amount(lowest) + (lowest < highest ? ` to ${amount(highest)}` : '');
    const first = 'sources' in run ? counted(run.sources, 'known case') : 'one case anywhere';
    return `The expected further cases from ${first}, if each link infects with a chance of ${
               chance}. ` +
        'This is the final size of an outbreak, and no model of its course in time.';
  }
  return 'reach' in run &&
      'Reached means connected to a source. This is no model of power flow, of hydraulics or of the chance of spread.';
}

function boundTile(run) {
  const verdict = run.optimal ? 'the answer is optimal' : `a gap of ${percent(run.gap)}`;
  if (run.bound_on === 'reach')
    return ['The budget cuts off at most', amount(run.curve.largest[0] - run.lower_bound), verdict];
  return [
    `Lower bound on the ${run.bound_on === 'cost' ? 'cost' : 'largest component'}`,
    amount(run.lower_bound), verdict
  ];
}

function summaryTiles(run) {
  const tile = (name, value, remark) => html(
      'div', {class: 'tile'}, html('span', {}, name), html('b', {}, value),
      html('span', {}, remark));
  const {cost, largest} = momentAt(run.curve, run.curve.step.length - 1);
  const all = run.removes === 'node' ? run.nodes : run.edges;
  const left = run.by_pairs ?
      ['Connected pairs left', amount(run.pairs), `largest component ${amount(largest)}`] :
      [`${figureName(run)} left`, sizeText(run, largest), goalText(run)];
  const whole = run.curve.largest[0];
  return html(
      'div', {class: 'tiles'},
      tile(
          'Removed', counted(run.removed, run.removes),
          `${percent(run.removed / (all || 1))} of all`),
      'reach' in run &&
          tile(
              'Cut off', sizeText(run, run.cut_off),
              `${percent(run.cut_off / (whole || 1))} of ${amount(whole)}`),
      ('cases' in run ? spreadTiles(run) : [left]).map((texts) => tile(...texts)),
      tile(
          run.reached_target ? typeset('Dismantling cost q_c') : 'Share of the cost paid',
          measure(run.qc), `cost ${amount(cost)} of ${amount(run.total_cost)}`),
      tile('Robustness R', measure(run.robustness), 'the shaded area'),
      'lower_bound' in run && tile(...boundTile(run)));
}

/** The slider and the play button. They move over the points of the curve. */
class Player {
  constructor(run, choose) {
    Object.assign(this, {run, choose, last: run.curve.step.length - 1});
    const input = () => {
      this.pause();
      this.seek(this.slider.valueAsNumber);
    };
    this.slider =
        html('input', {type: 'range', min: 0, max: run.removed, 'aria-label': 'Removals', input});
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

  show({step, largest}) {
    const {removes} = this.run;
    this.step = this.slider.value = step;
    this.readout.textContent =
        `${counted(step, removes)} removed · ${figureName(this.run).toLowerCase()} ` +
        `${figureText(this.run, largest)} (${percent(largest / wholeOf(this.run))})`;
  }
}

function mapCard(run, map) {
  return map ? map.element : card('Map', [], html('p', {}, run.no_map));
}

/** A moment's cost and largest component, as shares of the whole. */
function shareOf(run, {cost, largest}) {
  return [cost / (run.total_cost || 1), largest / wholeOf(run)];
}

function curvePoints(run, curve) {
  return curve.step.map((_, index) => shareOf(run, momentAt(curve, index)));
}

function randomSeries(run) {
  const {costs, band, cost: ends} = run.yardsticks.random;
  const count = costs.findIndex((cost) => cost >= ends[2]) + 1 || costs.length;
  const [low, points, high] = [0, 1, 2].map(
      (rank) =>
          costs.slice(0, count).map((cost, i) => shareOf(run, {cost, largest: band[i][rank]})));
  return {name: 'Random failure', colour: '#8a93a1', width: 1.5, points, band: {low, high}};
}

/** No plan ends to the left of a bound on the cost, or below a bound on the largest component. */
function boundSeries(run) {
  const [cost, largest] = shareOf(run, {cost: run.lower_bound, largest: run.lower_bound});
  const points =
      run.bound_on === 'cost' ? [[cost, 0], [cost, 1]] : [[0, largest], [run.qc, largest]];
  return {name: 'Lower bound', colour: PALETTE[4], width: 1.5, dashed: true, points};
}

function curveCard(run) {
  const {degree, frontier, random} = run.yardsticks;
  const points = curvePoints(run, run.curve);
  // R leaves out the removal that reaches the target.
  const shaded = run.reached_target && points.length > 1 ? points.slice(0, -1) : points;
  const series = [
    {name: 'This plan', colour: PALETTE[0], width: 2.5, points, shaded},
    degree && {
      name: attackName(run),
      colour: PALETTE[1],
      width: 1.5,
      points: curvePoints(run, degree.curve)
    },
    randomSeries(run),
    'lower_bound' in run && boundSeries(run),
    frontier && {
      name: 'Cheapest for each size',
      colour: PALETTE[2],
      points: [],
      dots: frontier.map((point) => shareOf(run, point))
    },
  ];
  // Chance can cost so much more that the plan would be squeezed against the axis.
  const reach = Math.max(1.1 * run.cost, Math.min(degree?.cost ?? 0, 2.5 * run.cost));
  const plot = new Plot({
    ...CURVE_AXES,
    yLabel: `${figureName(run)}, as a share of ${
                              'cases' in run ? 'those at first' :
            run.sized                        ? 'all' :
                                               'N'}`,
    title: 'Dismantling curve',
    series: series.filter(Boolean),
    legend: true,
    reach: random.cost[2] > 1.5 * reach ? reach / run.total_cost : 0,
    rule: run.has_target ? {
      value: Math.min(run.target / wholeOf(run), 1),
      name: `target: ${sizeText(run, run.target)}`
    } :
                           undefined,
  });
  plot.element.append(html(
      'p', {},
      'A curve drops once a removal is paid for. The shading is R: each cost times the size that it ' +
          'leaves, until the target is met.'));
  return plot;
}

function heading(run) {
  const ending =
      run.interrupted ? 'interrupted' : run.time_limit_reached && 'cut short by the time limit';
  const facts = [
    counted(run.nodes, 'node'),
    counted(run.edges, run.edge_noun),
    run.method ? `method ${run.method}` : 'a given order',
    `${run.problem} cost`,
    `${measure(run.seconds)} s`,
    ending,
  ];
  document.title = `Dismantling ${run.network}`;
  return [
    html('h1', {}, document.title), html('p', {}, facts.filter(Boolean).join(' · ')),
    provenance(run, `seed ${run.seed}`), ...(modelText(run) ? [html('p', {}, modelText(run))] : [])
  ];
}

function dismantlingPage(run) {
  const plot = curveCard(run);
  const map = run.map && new NetworkMap(run);
  let chosen = [];
  const light = (nodes) => map?.light(nodes.length > 0 ? nodes : chosen);
  const removals = new RemovalTable(run, show, light);
  const player = new Player(run, show);
  const pieces = piecesCard(run, (row) => map?.lightPieces(row));

  function show(moment, nodes = []) {
    chosen = nodes;
    player.show(moment);
    plot.mark(shareOf(run, moment));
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
        'div', {class: 'columns'}, html('div', {class: 'stack'}, mapCard(run, map), pieces),
        html(
            'div', {class: 'stack'}, plot.element, removals.element,
            run.cut_off_nodes && cutOffCard(run, light))),
    yardsticksCard(run),
  ];
}
