// The tables of one run: the removals and the yardsticks.

const ROW_HEIGHT = 27;
const ROWS_IN_VIEW = 11;

/** As in the program's CSV files, an apostrophe keeps a spreadsheet from running a label. */
function csvField(value) {
  const text = String(value).replace(/^(?=['\s]*(?!-\d+$)[=+@-])/, '\'');
  return /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Row `index` of the `columns` of edges. The user's own name of a link stands before its ends. */
function edgeText({labels}, {u, v, name, one_way}, index) {
  const ends = `${labels[u[index]]} ${one_way?.[index] ? '→' : '–'} ${labels[v[index]]}`;
  return one_way ? `${name[index]} (${ends})` : name?.[index] ?? ends;
}

/** The removals. Only the rows in view are on the page, so that a long list scrolls smoothly. */
class RemovalTable {
  /**
   * `choose` gets the moment of a clicked row, and `point` the nodes of the row under the pointer.
   */
  constructor(run, choose, point) {
    Object.assign(this, {run, choose, point, step: 0, body: html('tbody')});
    const {removals: title, removalColumns} = run.terms;
    const heads =
        ['Step', {name: capitalised(run.removes)}, ...removalColumns.map(([head]) => head)];
    const scroll = () => this.draw();
    this.view = html(
        'div', {class: 'window', tabindex: 0, scroll, pointerleave: () => point([])},
        table('removals', heads, this.body));
    const input = (event) => this.search(event.target.value);
    const controls = [
      html('input', {
        type: 'search',
        placeholder: 'Search',
        'aria-label': `Search the ${title.toLowerCase()}`,
        input
      }),
      button('Save CSV', () => download(`${title.toLowerCase()}.csv`, 'text/csv', this.toCsv())),
    ];
    this.remark = html('p');
    this.element = card(title, controls, this.view, this.remark);
    this.search('');
  }

  ends(index) {
    const {removals, removes} = this.run;
    return removes === 'node' ? [removals.u[index]] : [removals.u[index], removals.v[index]];
  }

  text(index) {
    const {removals, removes, labels} = this.run;
    return removes === 'node' ? labels[removals.u[index]] : edgeText(this.run, removals, index);
  }

  /** For the CSV file, a link has one text of its own, and an edge the labels of its ends. */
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
    this.found =
        [...removals.u.keys()].filter((index) => this.text(index).toLowerCase().includes(wanted));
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
    const name = this.text(index);
    return html(
        'tr', {
          class: step === this.step ? 'current' : '',
          click: () => this.choose({step, cost, largest}, this.ends(index)),
          pointerenter: () => this.point(this.ends(index)),
        },
        html('td', {}, amount(step)), html('td', {class: 'name', title: name}, name),
        this.run.terms.removalColumns.map(
            ([, text]) => html('td', {}, text({own, cost, largest}))));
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
      'cumulative_cost', this.run.terms.column
    ];
    const rows = this.found.map((index) => [index + 1, this.names(index), this.figures(index)]);
    return [head, ...rows].map((row) => `${row.flat().map(csvField).join(',')}\n`).join('');
  }
}

/** A figure may be three percentiles. Their order turns in a column that `falls` as they rise. */
function yardstickCell(figures, {key, text, falls}) {
  const value = figures[key];
  if (!Array.isArray(value)) return html('td', {}, value === undefined ? '' : text(value));
  const [low, median, high] = (falls ? [...value].reverse() : value).map((each) => text(each));
  return html('td', {}, median, html('small', {}, `${low} to ${high}`));
}

function yardsticksCard(run) {
  const {terms, yardsticks: {degree, random, frontier}} = run;
  const columns = terms.yardstickColumns;
  const row = (name, figures) => figures &&
      html('tr', {}, html('td', {class: 'name'}, name),
           columns.map((column) => yardstickCell(figures, column)));
  const rows = [
    row(terms.plan, run),
    'lower_bound' in run &&
        row(terms.bound.row, {[run.bound_on === 'cost' ? 'cost' : 'largest']: run.lower_bound}),
    row(terms.attack, degree),
    row('Random failure', random),
    ...(frontier ?? []).map((point) => row(terms.frontier.row, point)),
  ];
  const heads = [{name: ''}, ...columns.map(({head}) => head)];
  return card(
      'Yardsticks', [],
      html('div', {class: 'scroll'}, table('yardsticks', heads, html('tbody', {}, rows))),
      html(
          'p', {},
          'All pay the same costs and spare the same protected elements. Random failure is the median of ' +
              `${random.runs} runs, with the 5th and 95th percentiles.`));
}
