// The terms of a supply with limits: failures and load, in the unit of the file.

/** A mean demand has more digits than anyone wants. */
function loadText(load) {
  return amount(Number(load < 1 ? load.toPrecision(3) : load.toFixed(2)));
}

function loadBound(run, size) {
  const {lower_bound: bound, curve: {largest: [before]}} = run;
  if (run.bound_on !== 'cost') {
    return ['The budget sheds at most', size(run.optimal ? run.cut_off : before - bound)];
  }
  return countsFailures(run) ? ['The target takes at least', counted(bound, 'failure')] :
                               ['The target costs at least', amount(bound)];
}

function loadTiles(run, size) {
  const before = run.curve.largest[0];
  return [
    [
      'Failures', counted(run.removed, run.removes),
      countsFailures(run) ? `of ${amount(run.removes === 'node' ? run.nodes : run.edges)}` :
                            `at a cost of ${amount(run.cost)}`
    ],
    ['Load lost', size(run.cut_off), `${percent(run.cut_off / (before || 1))} of ${size(before)}`],
    [
      'Still served', size(run.largest),
      run.has_target ? targetText(run, size) : `from ${counted(run.sources, 'source')}`
    ],
    'lower_bound' in run && [...loadBound(run, size), verdictText(run)],
  ];
}

function loadTerms(run) {
  const {load_unit: unit, curve: {largest: [before]}} = run;
  const size = (load) => unit ? `${loadText(load)} ${unit}` : loadText(load);
  const withUnit = (name) => unit ? `${name} (${unit})` : name;
  const lostText = (served) => loadText(before - served);
  const counts = countsFailures(run);
  return {
    title: `Failures in ${run.network}`,
    pricing: !counts && `${run.problem} cost`,
    model:
        'The load that is served is a maximum flow from the sources, within their supplies and ' +
        'the capacities of the links. This is no power flow and no hydraulics.',
    removed: 'Failed',
    removals: 'Failures',
    plan: 'These failures',
    attack: 'Worst single failures',
    bound: {series: 'Proved limit', row: 'Proved limit'},
    frontier:
        frontierNames(run, {cheapest: counts ? 'Fewest failures' : 'Cheapest', target: 'load'}),
    column: 'reach',
    harm: {name: withUnit('Load lost'), key: 'cut_off', text: loadText},
    size,
    withUnit,
    target: `target: ${size(run.target)} still served`,
    tiles: loadTiles(run, size),
    readout: ({step, largest}) =>
        `${counted(step, run.removes)} failed · load lost ${size(before - largest)} ` +
        `(${percent(1 - largest / before || 0)})`,
    plot: {
      title: 'Load lost',
      xLabel: counts ? 'Failures' : 'Cost of the failures',
      yLabel: withUnit('Load lost'),
      join: 'step',
      counts,
    },
    plotRemark:
        'The curve follows these failures in turn. The first few need not be the worst of ' +
        'their number.',
    extent: [run.largest, before],
    place: ({cost, largest}) => [cost, before - largest],
    removalColumns: [
      !counts && ['Cost', ({own}) => amount(own)],
      [withUnit('Lost so far'), ({largest}) => lostText(largest)],
      [withUnit('Served'), ({largest}) => loadText(largest)],
    ].filter(Boolean),
    yardstickColumns: [
      {head: counts ? 'Failures' : 'Cost', key: 'cost', text: amount},
      {head: withUnit('Load lost'), key: 'largest', text: lostText, falls: true},
      {head: withUnit('Still served'), key: 'largest', text: loadText},
    ],
  };
}
