// The cards of ranked sets and of a defence. A list of elements is {count, first}, and each of the
// first has a name and its `ends`: one node, or two.

function namesOf({count, first}) {
  return count === 0 ? '–' : firstOf(first.map(({name}) => name), count);
}

/** A table whose row under the pointer lights up `lists[row]`, or else the one that was clicked. */
function lightingTable(kind, heads, rows, lists, map) {
  let clicked;
  const point = (row = clicked) => map?.lightAll((lists[row] ?? []).map(({ends}) => ends));
  const view = pointedTable(`${kind} lighting`, heads, rows, point);
  const lines = [...view.querySelectorAll('tbody tr')];
  lines.forEach((line, row) => line.addEventListener('click', () => {
    clicked = row === clicked ? undefined : row;
    lines.forEach((other, i) => other.classList.toggle('current', i === clicked));
    point(clicked);
  }));
  return view;
}

function rankedSetsCard({ranking, terms: {harm}}, map) {
  const {sets, set_count: count, sets_complete: complete} = ranking;
  const rows = sets.map(
      (set) =>
          [amount(set.rank), namesOf(set.elements), amount(set.cost), harm.text(set[harm.key])]);
  return card(
      counted(count, 'ranked set'), [],
      lightingTable(
          'ranked', ['Rank', {name: 'Set'}, 'Cost', harm.name], rows,
          sets.map(({elements}) => elements.first), map),
      html(
          'p', {},
          complete ? 'It is proved that no better set is missing.' :
                     'These are the best sets found; others may be better.',
          ' Each needs all its members. A row lights up on the map; click it to keep it lit.',
          count > sets.length && ' --sets writes all.'));
}

function criticalityCard({ranking, removes, terms: {harm}}, map) {
  const {criticality, element_count: count} = ranking;
  const rows = criticality.map(
      (row) =>
          [row.element.name, harm.text(row[`${harm.key}_alone`]), amount(row.sets),
           amount(row.rank), harm.text(row[harm.key])]);
  const heads = [
    {name: capitalised(removes)}, `${harm.name}, alone`, 'Sets', 'First rank', `${harm.name} there`
  ];
  return card(
      counted(count, `critical ${removes}`), [],
      lightingTable('critical', heads, rows, criticality.map(({element}) => [element]), map),
      count > criticality.length && html('p', {}, '--criticality writes all.'));
}

function defenceTiles({defence, removes, terms: {harm}}) {
  const worst = (each) => harm.text(each[harm.key]);
  const built =
      defence.built.count > 0 ? `, and build ${counted(defence.built.count, 'link')}` : '';
  return [
    [
      'Harden', counted(defence.hardened.count, removes),
      `for ${amount(defence.price)} of ${amount(defence.defence_budget)}${built}`
    ],
    [`${harm.name}, before`, worst(defence.undefended), 'in the worst case'],
    [
      `${harm.name}, after`, worst(defence),
      defence.attack_is_worst ? 'in the worst case' : 'in the worst case found'
    ],
    ['Yardstick', worst(defence.yardstick), 'hardening the worst set, again and again'],
  ];
}

function defenceCard({defence, terms: {harm}}, map) {
  const row = (name, list, of) =>
      ({list, texts: [name, namesOf(list), of ? harm.text(of[harm.key]) : '']});
  const rows = [
    row('Harden', defence.hardened),
    defence.built.count > 0 && row('Build', defence.built),
    row('Attack before', defence.undefended.attack, defence.undefended),
    row('Attack after', defence.attack, defence),
  ].filter(Boolean);
  return card(
      'Before and after', [],
      lightingTable(
          'defence', ['', {name: 'Elements'}, harm.name], rows.map(({texts}) => texts),
          rows.map(({list}) => list.first), map),
      html(
          'p', {}, defence.certainty.map((text) => `${capitalised(text)}. `),
          'A row lights up on the map.'));
}

/** What each budget would buy. */
function budgetsCard({defence, terms: {harm}}, map) {
  const steps = [defence.undefended, ...defence.smaller, defence];
  const place = (each) => [each.defence_budget, each[harm.key]];
  const plot = new Plot({
    title: 'What each budget buys',
    xLabel: 'Defence budget',
    yLabel: `${harm.name}, at worst`,
    join: 'step',
    counts: steps.every((each) => Number.isInteger(each.defence_budget)),
    legend: true,
    series: [
      {
        name: 'Best defence',
        colour: PALETTE[0],
        width: 2.5,
        points: steps.map(place),
        dots: steps.map(place)
      },
      {name: 'Yardstick', colour: PALETTE[1], points: [], dots: [place(defence.yardstick)]},
    ],
  });
  const bought = ({hardened, built}) =>
      ({count: hardened.count + built.count, first: hardened.first.concat(built.first)});
  const rows = steps.slice(1).map(
      (each) =>
          [amount(each.defence_budget), namesOf(bought(each)), harm.text(each[harm.key]),
           each.is_best ? 'yes' : 'no']);
  plot.element.append(lightingTable(
      'budgets', ['Budget', {name: 'Harden or build'}, harm.name, 'Proved best'], rows,
      steps.slice(1).map((each) => bought(each).first), map));
  return plot.element;
}

/** They stand beside the map, above the cards of the one attack that it plays. */
function decisionCards(run, map) {
  if (run.ranking) return [rankedSetsCard(run, map), criticalityCard(run, map)];
  return run.defence ? [defenceCard(run, map), budgetsCard(run, map)] : [];
}
