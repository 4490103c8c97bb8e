// The words and units of each kind of question. The rest of the page reads them from `run.terms`.
// A tile is [name, value, remark]. `place` puts a moment on the plot, over which a line across
// spans the `extent` of the figure, and `column` names that figure in a CSV file. The `harm` of a
// ranked set or an attack is under its `key`.

function termsOf(run) {
  if ('short_areas' in run) return loadTerms(run);
  if ('cases' in run) return spreadTerms(run);
  return 'reach' in run ? reachTerms(run) : componentTerms(run);
}

/** Whether each removal costs 1. */
function countsFailures(run) {
  return ['unit', 'bond'].includes(run.problem);
}

function targetText(run, text = amount) {
  return `${run.reached_target ? 'target' : 'short of the target,'} ${text(run.target)}`;
}

function verdictText(run) {
  if (run.optimal) return 'the answer is optimal';
  if (run.bound_on !== 'cost' && run.reached_target) return 'the target ended the order first';
  return `a gap of ${percent(run.gap)}`;
}

/**
 * The names of a frontier's series and rows: the `best` for a `budget`, or the `cheapest` for a
 * `target`.
 */
function frontierNames(run, {
  best = 'Worst case',
  budget = countsFailures(run) ? 'number of failures' : 'budget',
  cheapest = 'Cheapest',
  target = 'size',
}) {
  const [found, goal] = run.yardsticks.by_budget ? [best, budget] : [cheapest, target];
  return {series: `${found} for each ${goal}`, row: `${found} found for that ${goal}`};
}

/**
 * The terms of a question that is told in shares, with q and R. The target limits the `figure`,
 * of which `whole` counts as 1, and `tiles` tell what is left of it. `number` writes an estimate.
 */
function shareTerms(run, {figure, left, tiles, number, whole = run.total_size, wholeName}) {
  const all = run.removes === 'node' ? run.nodes : run.edges;
  const share = (value) => value / (whole || 1);
  const exact = number ?? amount;
  const rough = (value) => amount(Number(value.toPrecision(7)));
  return {
    title: `Dismantling ${run.network}`,
    pricing: `${run.problem} cost`,
    removed: 'Removed',
    removals: 'Removals',
    plan: 'This plan',
    attack: run.problem === 'given' ? 'Most degree per cost' : 'Highest degree first',
    bound: {series: 'Lower bound', row: 'No plan can go below'},
    frontier: frontierNames(run, {}),
    target: `target: ${sizeText(run, run.target)}`,
    tiles: [
      ['Removed', counted(run.removed, run.removes), `${percent(run.removed / (all || 1))} of all`],
      ...tiles,
      [
        run.reached_target ? 'Dismantling cost q_c' : 'Share of the cost paid', measure(run.qc),
        `cost ${amount(run.cost)} of ${amount(run.total_cost)}`
      ],
      ['Robustness R', measure(run.robustness), 'the shaded area'],
      'lower_bound' in run && boundTile(run),
    ],
    readout: ({step, largest}) => `${counted(step, run.removes)} removed · ` +
        `${figure.toLowerCase()} ${exact(largest)} (${percent(share(largest))})`,
    plot: {
      ...CURVE_AXES,
      title: 'Dismantling curve',
      yLabel: `${figure}, as a share of ${wholeName ?? (run.sized ? 'all' : 'N')}`,
    },
    plotRemark: 'A curve drops once a removal is paid for. The shading is R: each cost times the ' +
        'size that it leaves, until the target is met.',
    shades: true,
    extent: [0, whole || 1],
    place: ({cost, largest}) => [cost / (run.total_cost || 1), share(largest)],
    removalColumns: [
      ['Cost', ({own}) => amount(own)],
      ['Cost so far', ({cost}) => amount(cost)],
      [left, ({largest}) => exact(largest)],
    ],
    yardstickColumns: [
      {head: 'Cost', key: 'cost', text: rough},
      {head: left, key: 'largest', text: number ?? rough},
      {head: 'R', key: 'robustness', text: measure},
      {head: 'Connected pairs', key: 'pairs', text: rough},
    ],
  };
}

function sizeText(run, size) {
  return run.sized ? amount(size) : counted(size, 'node');
}

function boundTile(run) {
  if (run.bound_on === 'reach') {
    const most = run.curve.largest[0] - run.lower_bound;
    return ['The budget cuts off at most', amount(most), verdictText(run)];
  }
  const bounded = run.bound_on === 'cost' ? 'cost' : 'largest component';
  return [`Lower bound on the ${bounded}`, amount(run.lower_bound), verdictText(run)];
}

function componentTerms(run) {
  const tile = run.by_pairs ?
      ['Connected pairs left', amount(run.pairs), `largest component ${amount(run.largest)}`] :
      ['Largest component left', sizeText(run, run.largest), targetText(run)];
  const [name, key] =
      run.by_pairs ? ['Connected pairs', 'pairs'] : ['Largest component', 'largest'];
  return {
    ...shareTerms(run, {figure: 'Largest component', left: 'Largest left', tiles: [tile]}),
    column: 'largest_component',
    harm: {name, key, text: amount},
  };
}

function reachTerms(run) {
  const before = run.curve.largest[0];
  const goal = run.has_target ? targetText(run) : 'still connected to a source';
  const tiles = [
    [
      'Cut off', sizeText(run, run.cut_off),
      `${percent(run.cut_off / (before || 1))} of ${amount(before)}`
    ],
    ['Reach left', sizeText(run, run.largest), goal],
  ];
  return {
    ...shareTerms(run, {figure: 'Reach', left: 'Reach left', tiles}),
    column: 'reach',
    harm: {name: 'Cut off', key: 'cut_off', text: amount},
    attack: 'Worst single failures',
    model: 'Reached means connected to a source. This is no model of power flow, of hydraulics ' +
        'or of the chance of spread.',
  };
}

/** Simulated cases have about three digits that count. */
function casesText(cases) {
  return amount(Number(cases.toPrecision(cases < 1000 ? 3 : 4)));
}

/** The cases, and how far to trust them. */
function spreadTiles(run) {
  const error = run.cases_error > 0 ? ` ± ${amount(Number(run.cases_error.toPrecision(2)))}` : '';
  const goal = run.has_target ? `; ${targetText(run)}` : '';
  return [
    [
      'Further cases', casesText(run.cases) + error,
      `${casesText(run.cases_before)} without the plan${goal}`
    ],
    [
      'By highest degree', casesText(run.cases_by_degree),
      `${casesText(run.cases_at_random)} by random choice, at the same cost`
    ],
    [
      'At twice the chance', casesText(run.cases_at_twice_chance),
      `${casesText(run.cases_at_half_chance)} at half the chance`
    ],
  ];
}

function spreadTerms(run) {
  const {lowest_chance: lowest, highest_chance: highest} = run;
  const chance = amount(lowest) + (lowest < highest ? ` to ${amount(highest)}` : '');
  const first = 'sources' in run ? counted(run.sources, 'known case') : 'one case anywhere';
  return {
    ...shareTerms(run, {
      figure: 'Further cases',
      left: 'Cases left',
      tiles: spreadTiles(run),
      number: casesText,
      whole: run.cases_before,  // They may be a tiny share of the network.
      wholeName: 'those at first',
    }),
    column: 'cases',
    harm: {name: 'Further cases', key: 'cases', text: casesText},
    target: `target: ${casesText(run.target)}`,
    frontier: frontierNames(run, {best: 'Fewest cases', budget: 'budget'}),
    model: `The expected further cases from ${first}, if each link infects with a chance of ` +
        `${chance}. This is the final size of an outbreak, and no model of its course in time.`,
  };
}
