// The report of one run. A moment is {step, cost, largest}: the state after `step` removals.

const TABLE_ROWS = 8;
const PLAY_MILLISECONDS = 10000;

function momentAt({step, cost, largest}, index) {
  return {step: step[index], cost: cost[index], largest: largest[index]};
}

function summaryTiles(run) {
  const tile = (name, value, remark) => html(
      'div', {class: 'tile'}, html('span', {}, name), html('b', {}, value),
      html('span', {}, remark));
  const {cost, largest} = momentAt(run.curve, run.curve.step.length - 1);
  const all = run.removes === 'node' ? run.nodes : run.edges;
  const goal = largest <= run.target ? 'target' : 'short of the target,';
  return html(
      'div', {class: 'tiles'},
      tile(
          'Removed', counted(run.removed, run.removes),
          `${percent(run.removed / (all || 1))} of all`),
      run.by_pairs ?
          tile('Connected pairs left', amount(run.pairs), `largest component ${amount(largest)}`) :
          tile('Largest component left', counted(largest, 'node'), `${goal} ${amount(run.target)}`),
      tile(
          largest <= run.target ? typeset('Dismantling cost q_c') : 'Share of the cost paid',
          measure(run.qc), `cost ${amount(cost)} of ${amount(run.total_cost)}`),
      tile('Robustness R', measure(run.robustness), 'the area under the curve'),
      'lower_bound' in run &&
          tile(
              `Lower bound on the ${run.bound_on === 'cost' ? 'cost' : 'largest component'}`,
              amount(run.lower_bound),
              run.optimal ? 'the answer is optimal' : `a gap of ${percent(run.gap)}`));
}

/** The removals, a page at a time. It turns to the page of the step that is shown. */
class RemovalTable {
  constructor(run, choose) {
    Object.assign(this, {run, choose, page: 0, step: 0, body: html('tbody')});
    this.pages = Math.max(Math.ceil(run.removals.u.length / TABLE_ROWS), 1);
    this.position = html('label');
    this.back = button('‹', () => this.turnTo(this.page - 1), 'Previous page');
    this.next = button('›', () => this.turnTo(this.page + 1), 'Next page');
    const head = html(
        'tr', {}, html('th', {}, 'Step'),
        html('th', {class: 'name'}, run.removes === 'node' ? 'Node' : 'Edge'),
        html('th', {}, 'Cost so far'), html('th', {}, 'Largest component'));
    const listed = run.removals.u.length;
    this.element = card(
        'Removals', [this.position, this.back, this.next],
        html('table', {class: 'removals'}, html('thead', {}, head), this.body),
        listed < run.removed && html('p', {}, `The first ${amount(listed)}; --curve writes all.`));
  }

  row(index) {
    const {labels, removals, removes} = this.run;
    const moment = {step: index + 1, cost: removals.cost[index], largest: removals.largest[index]};
    const ends = removes === 'node' ? [removals.u] : [removals.u, removals.v];
    return html(
        'tr', {class: moment.step === this.step ? 'current' : '', click: () => this.choose(moment)},
        html('td', {}, amount(moment.step)),
        html('td', {class: 'name'}, ends.map((end) => labels[end[index]]).join(' – ')),
        html('td', {}, amount(moment.cost)), html('td', {}, amount(moment.largest)));
  }

  turnTo(page) {
    this.page = Math.min(Math.max(page, 0), this.pages - 1);
    const first = this.page * TABLE_ROWS;
    const length = Math.min(TABLE_ROWS, this.run.removals.u.length - first);
    this.body.replaceChildren(...Array.from({length}, (_, i) => this.row(first + i)));
    this.position.textContent = `Page ${amount(this.page + 1)} of ${amount(this.pages)}`;
    this.back.disabled = this.page === 0;
    this.next.disabled = this.page === this.pages - 1;
  }

  show(step) {
    this.step = step;
    this.turnTo(Math.floor((step - 1) / TABLE_ROWS));
  }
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
    const {removes, nodes} = this.run;
    this.step = this.slider.value = step;
    this.readout.textContent = `${counted(step, removes)} removed · largest component ` +
        `${amount(largest)} (${percent(largest / (nodes || 1))})`;
  }
}

function mapCard(run, map) {
  if (!map) return card('Map', [], html('p', {}, run.no_map));
  const drawn = run.map.edges.u.length;
  const words = [
    run.map.disk && 'Hubs lie near the centre, and similar nodes at similar angles.',
    'Colours tell components apart, and lone nodes are grey.',
    `Removed ${run.removes}s are black.`,
    drawn < run.edges && `A sample of ${amount(drawn)} edges is drawn; the colours follow all.`,
  ];
  map.element.append(html('p', {}, words.filter(Boolean).join(' ')));
  return map.element;
}

function dismantlingPage(run) {
  const share = ({cost, largest}) => [cost / (run.total_cost || 1), largest / (run.nodes || 1)];
  const points = run.curve.step.map((_, index) => share(momentAt(run.curve, index)));
  const plot = new Plot({
    ...CURVE_AXES,
    title: 'Dismantling curve',
    series: [{name: run.method, colour: PALETTE[0], points, shaded: true}],
    rule: {
      value: Math.min(run.target / (run.nodes || 1), 1),
      name: `target: ${counted(run.target, 'node')}`
    },
  });
  const map = run.map && new NetworkMap(run);
  const table = new RemovalTable(run, show);
  const player = new Player(run, show);

  function show(moment) {
    player.show(moment);
    plot.mark(share(moment));
    table.show(moment.step);
    map?.show(moment.step);
  }

  const linked = /^#step=(\d+)$/.exec(location.hash);
  player.seek(linked ? Number(linked[1]) : run.removed);
  if (!linked) table.turnTo(0);
  document.title = `Dismantling ${run.network}`;
  const facts = `${counted(run.nodes, 'node')} · ${counted(run.edges, 'edge')} · ` +
      `${run.method ? `method ${run.method}` : 'order from a file'} · ${run.problem} cost · ${
                    measure(run.seconds)} s`;
  return [
    html('h1', {}, document.title),
    html('p', {}, facts),
    summaryTiles(run),
    player.element,
    html(
        'div', {class: 'columns'}, mapCard(run, map),
        html('div', {class: 'stack'}, plot.element, table.element)),
  ];
}
