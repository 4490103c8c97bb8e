// The report of a comparison. A figure that was not measured is null.

const MEASURES = {
  pairs: 'Connected pairs',
  qc: 'Dismantling cost q_c',
  robustness: 'Robustness R',
  reinserted_qc: 'q_c after reinsertion',
  reinserted_robustness: 'R after reinsertion',
};

/** A Map from each value of `key` to its runs, in order of first appearance. */
function groupBy(runs, key) {
  const groups = new Map();
  for (const run of runs) {
    if (!groups.has(run[key])) groups.set(run[key], []);
    groups.get(run[key]).push(run);
  }
  return groups;
}

function mean(values) {
  const known = values.filter(Number.isFinite);
  return known.reduce((a, b) => a + b, 0) / known.length;
}

/** One value a network: the mean over its seeds. */
function networkMeans(runs, key) {
  const means =
      [...groupBy(runs, 'network').values()].map((own) => mean(own.map((run) => run[key])));
  return means.filter(Number.isFinite);
}

function measuredIn(runs) {
  return Object.keys(MEASURES).filter((key) => runs.some((run) => run[key] !== null));
}

/** One plot series a method. `shape` turns the method's runs into points and dots. */
function seriesByMethod(runs, shape) {
  return [...groupBy(runs, 'method')].map(
      ([name, own]) => ({name, colour: own[0].colour, ...shape(own)}));
}

/** The lowest and highest of one value a seed: the mean over its networks. Null with one seed. */
function rangeOverSeeds(runs, key) {
  const networks = groupBy(runs, 'network').size;
  const means = [...groupBy(runs, 'seed').values()]
                    .filter((own) => own.length === networks)
                    .map((own) => mean(own.map((run) => run[key])))
                    .filter(Number.isFinite);
  return means.length > 1 ? [Math.min(...means), Math.max(...means)] : null;
}

/**
 * A row for each method, best first. `countBy` is the key whose values the second column counts.
 */
function methodTable(kind, runs, countBy) {
  const keys = [...measuredIn(runs), 'seconds'];
  const rows = [...groupBy(runs, 'method')].map(
      ([method, own]) => ({method, own, means: keys.map((key) => mean(networkMeans(own, key)))}));
  rows.sort((a, b) => a.means[0] - b.means[0]);
  const lowest =
      keys.map((_, i) => Math.min(...rows.map((row) => row.means[i]).filter(Number.isFinite)));
  const cell = (own, value, i) => {
    const text = keys[i] === 'pairs' ? (pairs) => amount(Number(pairs.toFixed(1))) : measure;
    const range = rangeOverSeeds(own, keys[i]);
    return html(
        'td', {class: value === lowest[i] ? 'best' : ''}, html('span', {}, text(value)),
        range && html('small', {}, range.map(text).join(' to ')));
  };
  const body = rows.map(
      ({method, own, means}) => html(
          'tr', {}, html('td', {class: 'name'}, method),
          html('td', {}, amount(groupBy(own, countBy).size)),
          means.map((value, i) => cell(own, value, i))));
  const heads = [
    {name: 'Method'}, countBy === 'seed' ? 'Seeds' : 'Networks',
    ...keys.map((key) => MEASURES[key] ?? 'Seconds')
  ];
  return table(kind, heads, html('tbody', {}, body));
}

function meansTable(runs) {
  return [
    html('h2', {}, 'Means'),
    html(
        'p', {},
        'Over seeds, then over networks. Lower is better, and the lowest is marked. With several ' +
            'seeds, the range of their means is below.'),
    html('div', {class: 'card scroll'}, methodTable('means', runs, 'network')),
  ];
}

/** The instances of a sweep are too many, and have their own section. */
function networksSection(runs) {
  const networks = [...groupBy(runs.filter((run) => !run.series), 'network')];
  if (networks.length === 0) return [];
  const own = ([name, its]) =>
      card(name, [], html('div', {class: 'scroll'}, methodTable('network', its, 'seed')));
  return [
    html('h2', {}, 'Each network'),
    html('p', {}, 'The mean over the seeds, and with several their range.'),
    html('div', {class: 'stack networks'}, networks.map(own)),
  ];
}

/** Such as "seeds 1 to 3". */
function seedsText(runs) {
  const seeds = [...groupBy(runs, 'seed').keys()].map(BigInt).sort((a, b) => Number(a - b));
  const unbroken = seeds.length > 2 && seeds.at(-1) - seeds[0] === BigInt(seeds.length - 1);
  return `seed${seeds.length === 1 ? '' : 's'} ${
      unbroken ? `${seeds[0]} to ${seeds.at(-1)}` : seeds.join(', ')}`;
}

function curvePlot(network, runs) {
  const series =
      seriesByMethod(runs, ([{curve, reinserted_qc: reinserted}]) => ({
                             points: curve,
                             dots: reinserted === null ? [] : [[reinserted, curve.at(-1)[1]]],
                           }));
  return new Plot({...CURVE_AXES, title: network, series, legend: true}).element;
}

function curvesSection(runs) {
  const networks = groupBy(runs.filter((run) => run.curve.length > 0), 'network');
  if (networks.size === 0) return [];
  const names = [...networks.keys()];
  const pane = (first) => {
    const holder = html('div');
    const choose = (name) => holder.replaceChildren(curvePlot(name, networks.get(name)));
    const chooser = menu('Network', names, choose);
    chooser.querySelector('select').selectedIndex = first;
    choose(names[first]);
    return html('div', {}, names.length > 2 && html('div', {class: 'bar'}, chooser), holder);
  };
  return [
    html('h2', {}, 'Dismantling curves'),
    html(
        'p', {},
        'One seed each. A dot marks the cost after reinsertion. Click a name to hide its curve.'),
    html('div', {class: 'columns curves'}, pane(0), names.length > 1 && pane(1)),
  ];
}

function distributionsSection(runs) {
  if (groupBy(runs, 'network').size < 2) return [];
  const plot = (key) =>
      new Plot({
        title: `${MEASURES[key]}, over the networks`,
        xLabel: MEASURES[key],
        yLabel: 'Share of networks at or below',
        join: 'step',
        legend: true,
        series: seriesByMethod(
            runs,
            (own) => {
              const values = networkMeans(own, key).sort((a, b) => a - b);
              return {
                points: [[0, 0], ...values.map((value, i) => [value, (i + 1) / values.length])]
              };
            }),
      }).element;
  return [
    html('h2', {}, 'Distributions'),
    html('p', {}, 'Cumulative. The further left a line lies, the better the method.'),
    html('div', {class: 'columns distributions'}, measuredIn(runs).map(plot)),
  ];
}

function sweepPlot(title, runs, key) {
  const series = seriesByMethod(runs, (own) => {
    const points = [...groupBy(own, 'value')]
                       .map(([value, instances]) => [value, mean(instances.map((run) => run[key]))])
                       .filter((point) => Number.isFinite(point[1]))
                       .sort((a, b) => a[0] - b[0]);
    return {points, dots: points};
  });
  const axes = {xLabel: runs[0].parameter, yLabel: MEASURES[key], tight: true, logarithmic: true};
  return new Plot({...axes, title, series, join: 'line', legend: true}).element;
}

function sweepsSection(runs) {
  const sweeps = [...groupBy(runs.filter((run) => run.series), 'series')];
  if (sweeps.length === 0) return [];
  const holder = html('div', {class: 'columns sweeps'});
  const keys = [...new Set(['robustness', ...measuredIn(runs)])];
  const choose = (name) => {
    const key = keys.find((candidate) => MEASURES[candidate] === name);
    holder.replaceChildren(...sweeps.map(([title, own]) => sweepPlot(title, own, key)));
  };
  choose(MEASURES.robustness);
  return [
    html('h2', {}, 'Sweeps'),
    html('p', {}, 'Each point is the mean over the instances of a model.'),
    html('div', {class: 'bar'}, menu('Measure', keys.map((key) => MEASURES[key]), choose)),
    holder,
  ];
}

function comparisonPage(study) {
  const {runs} = study;
  const methods = [...groupBy(runs, 'method').keys()];
  for (const run of runs) run.colour = PALETTE[methods.indexOf(run.method) % PALETTE.length];
  const costs = groupBy(runs, 'cost');
  const holder = html('div');
  const choose = (cost) => holder.replaceChildren(
      ...[meansTable, sweepsSection, curvesSection, distributionsSection, networksSection].flatMap(
          (section) => section(costs.get(cost))));
  if (runs.length > 0) choose(runs[0].cost);
  document.title = 'Dismantling methods compared';
  const facts = [
    counted(groupBy(runs, 'network').size, 'network'),
    counted(methods.length, 'method'),
    counted(runs.length, 'run'),
  ];
  return [
    html('h1', {}, document.title),
    html('p', {}, facts.join(' · ')),
    provenance(study, seedsText(runs)),
    html('div', {class: 'bar'}, menu('Cost', [...costs.keys()], choose)),
    holder,
  ];
}
