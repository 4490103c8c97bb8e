// The tables of one run: the removals, the pieces that remain, and the yardsticks.

const ROW_HEIGHT = 27;
const ROWS_IN_VIEW = 11;

/** As in the program's CSV files, an apostrophe keeps a spreadsheet from running a label. */
function csvField(value) {
  const text = String(value).replace(/^(?=['\s]*(?!-\d+$)[=+@-])/, '\'');
  return /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function leftName(run) {
  if ('cases' in run) return 'Cases left';
  return 'reach' in run ? 'Reach left' : 'Largest left';
}

/** The removals. Only the rows in view are on the page, so that a long list scrolls smoothly. */
class RemovalTable {
  /**
   * `choose` gets the moment of a clicked row, and `point` the nodes of the row under the pointer.
   */
  constructor(run, choose, point) {
    Object.assign(this, {run, choose, point, step: 0, body: html('tbody')});
    const kind = {node: 'Node', edge: 'Edge', link: 'Link'}[run.removes];
    const scroll = () => this.draw();
    this.view = html(
        'div', {class: 'window', tabindex: 0, scroll, pointerleave: () => point([])},
        table('removals', ['Step', {name: kind}, 'Cost', 'Cost so far', leftName(run)], this.body));
    const input = (event) => this.search(event.target.value);
    const controls = [
      html(
          'input',
          {type: 'search', placeholder: 'Search', 'aria-label': 'Search the removals', input}),
      button('Save CSV', () => download('removals.csv', 'text/csv', this.toCsv())),
    ];
    this.remark = html('p');
    this.element = card('Removals', controls, this.view, this.remark);
    this.search('');
  }

  ends(index) {
    const {removals, removes} = this.run;
    return removes === 'node' ? [removals.u[index]] : [removals.u[index], removals.v[index]];
  }

  /** A link has one text of its own, and an edge the labels of its ends. */
  names(index) {
    const {name} = this.run.removals;
    return name ? [name[index]] : this.ends(index).map((node) => this.run.labels[node]);
  }

  /** The cost of the removal, the cost so far and the largest component. */
  figures(index) {
    const {cost, largest} = this.run.removals;
    const own = cost[index] - (cost[index - 1] ?? 0);
    return [Number(own.toPrecision(12)), cost[index], largest[index]];
  }

  search(text) {
    const {removals, removed} = this.run;
    const listed = removals.u.length;
    const wanted = text.trim().toLowerCase();
    this.found = [...removals.u.keys()].filter(
        (index) => this.names(index).join(' – ').toLowerCase().includes(wanted));
    this.remark.textContent = [
      wanted ? `${amount(this.found.length)} of ${amount(listed)} match.` :
               'A row lights up its place on the map; click it to go to that step.',
      listed < removed ? `Only the first ${amount(listed)} are here; --curve writes all.` : '',
    ].join(' ');
    this.view.scrollTop = 0;
    this.draw();
  }

  row(index) {
    const [own, cost, largest] = this.figures(index);
    const step = index + 1;
    const name = this.names(index).join(' – ');
    return html(
        'tr', {
          class: step === this.step ? 'current' : '',
          click: () => this.choose({step, cost, largest}, this.ends(index)),
          pointerenter: () => this.point(this.ends(index)),
        },
        html('td', {}, amount(step)), html('td', {class: 'name', title: name}, name),
        [amount(own), amount(cost), figureText(this.run, largest)].map(
            (text) => html('td', {}, text)));
  }

  draw() {
    const first = Math.max(Math.floor(this.view.scrollTop / ROW_HEIGHT) - ROWS_IN_VIEW, 0);
    const shown = this.found.slice(first, first + 3 * ROWS_IN_VIEW);
    const gap = (rows) => rows > 0 ? [html('tr', {style: `height:${rows * ROW_HEIGHT}px`})] : [];
    this.body.replaceChildren(
        ...gap(first), ...shown.map((index) => this.row(index)),
        ...gap(this.found.length - first - shown.length));
  }

  /** Marks the row of `step`, and brings it into view. */
  show(step) {
    this.step = step;
    const place = this.found.indexOf(step - 1);
    const offset = place - this.view.scrollTop / ROW_HEIGHT;
    if (place >= 0 && (offset < 0 || offset > ROWS_IN_VIEW - 2)) {
      this.view.scrollTop = (place - ROWS_IN_VIEW / 2) * ROW_HEIGHT;
    }
    this.draw();
  }

  /** The rows that match the search. */
  toCsv() {
    const head = [
      'step', this.run.removes === 'edge' ? ['from', 'to'] : this.run.removes, 'cost',
      'cumulative_cost', ['cases', 'reach'].find((name) => name in this.run) ?? 'largest_component'
    ];
    const rows = this.found.map((index) => [index + 1, this.names(index), this.figures(index)]);
    return [head, ...rows].map((row) => `${row.flat().map(csvField).join(',')}\n`).join('');
  }
}

/** `point` gets the number of the row under the pointer, or nothing. */
function piecesCard(run, point) {
  const {pieces, labels, sized} = run;
  const row = ({size, nodes, reached, rest, count, total, hubs}, index) => {
    const names = hubs.map((node) => labels[node]).join(', ') + (count > hubs.length ? ', …' : '');
    const cells = [
      sized && `${rest ? '≤ ' : ''}${amount(size)}`, rest ? '…' : amount(nodes), amount(count),
      percent(total / (run.total_size || 1)), 'reach' in run && (reached ? 'yes' : 'no')
    ];
    return html(
        'tr', {pointerenter: () => point(index)},
        cells.filter(Boolean).map((text) => html('td', {}, text)),
        html('td', {class: 'name', title: names}, names));
  };
  const total = pieces.reduce((sum, {count}) => sum + count, 0);
  const heads = [
    sized && 'Size', 'Nodes', 'Pieces', sized ? 'Share' : 'Share of N', 'reach' in run && 'Source',
    {name: 'Best-connected node of each'}
  ];
  return card(
      `${counted(total, 'piece')} at the end`, [],
      html(
          'div', {class: 'window', tabindex: 0, pointerleave: () => point()},
          table('pieces', heads.filter(Boolean), html('tbody', {}, pieces.map(row)))));
}

/** `point` gets the node under the pointer, in a list. */
function cutOffCard({cut_off_nodes: {node, size, count}, labels}, point) {
  const row = (id, index) => html(
      'tr', {pointerenter: () => point([id])}, html('td', {class: 'name'}, labels[id]),
      html('td', {}, amount(size[index])));
  return card(
      `${counted(count, 'node')} cut off`, [],
      html(
          'div', {class: 'window', tabindex: 0, pointerleave: () => point([])},
          table('cut-off', [{name: 'Node'}, 'Size'], html('tbody', {}, node.map(row)))),
      count > node.length &&
          html('p', {}, `These are the ${amount(node.length)} largest; --pieces writes all.`));
}

/** Given costs divide the degrees. */
function attackName(run) {
  if ('reach' in run) return 'Worst single failures';
  return run.problem === 'given' ? 'Most degree per cost' : 'Highest degree first';
}

function yardsticksCard(run) {
  const {degree, random, frontier} = run.yardsticks;
  const columns = {cost: 'Cost', largest: leftName(run), robustness: 'R', pairs: 'Connected pairs'};
  const cell = (key, value) => {
    const digits = key === 'largest' && 'cases' in run ? 3 : 7;
    const text =
        key === 'robustness' ? measure : (figure) => amount(Number(figure.toPrecision(digits)));
    if (!Array.isArray(value)) return html('td', {}, value === undefined ? '' : text(value));
    return html(
        'td', {}, text(value[1]), html('small', {}, `${text(value[0])} to ${text(value[2])}`));
  };
  const row = (name, figures) => figures &&
      html('tr', {}, html('td', {class: 'name'}, name),
           Object.keys(columns).map((key) => cell(key, figures[key])));
  const rows = [
    row('This plan', run),
    'lower_bound' in run &&
        row('No plan can go below',
            {[run.bound_on === 'cost' ? 'cost' : 'largest']: run.lower_bound}),
    row(attackName(run), degree),
    row('Random failure', random),
    ...(frontier ?? []).map((point) => row('Cheapest found for that size', point)),
  ];
  return card(
      'Yardsticks', [],
      html(
          'div', {class: 'scroll'},
          table('yardsticks', [{name: ''}, ...Object.values(columns)], html('tbody', {}, rows))),
      html(
          'p', {},
          'All pay the same costs and spare the same protected elements. Random failure is the median of ' +
              `${random.runs} runs, with the 5th and 95th percentiles.`));
}
