// The tables of what a run leaves: its pieces and what is cut off, or its short areas and full
// links.

/**
 * The card of the groups of nodes, and perhaps one of single nodes or links. `lightRow` gets the
 * number of the group's row under the pointer, or nothing; `light` gets the nodes of a single one.
 */
function remainsCards(run, lightRow, light) {
  if (!run.short_areas) {
    return [piecesCard(run, lightRow), run.cut_off_nodes && cutOffCard(run, light)];
  }
  return [areasCard(run, lightRow), run.full_links.count > 0 && fullLinksCard(run, light)];
}

/** Each of `rows` has a text for each head. `point` gets the number of a row, or nothing. */
function pointedTable(kind, heads, rows, point) {
  const cell = (text, column) =>
      html('td', typeof heads[column] === 'string' ? {} : {class: 'name', title: text}, text);
  const row = (texts, index) => html('tr', {pointerenter: () => point(index)}, texts.map(cell));
  return html(
      'div', {class: 'window', tabindex: 0, pointerleave: () => point()},
      table(`${kind} pointed`, heads, html('tbody', {}, rows.map(row))));
}

function firstOf(names, count) {
  return names.join(', ') + (count > names.length ? ', …' : '');
}

function piecesCard(run, point) {
  const {pieces, labels, sized} = run;
  const row = ({
    size,
    nodes,
    reached,
    rest,
    count,
    total,
    hubs
  }) => [sized && `${rest ? '≤ ' : ''}${amount(size)}`, rest ? '…' : amount(nodes), amount(count),
         percent(total / (run.total_size || 1)), 'reach' in run && (reached ? 'yes' : 'no'),
         firstOf(hubs.map((node) => labels[node]), count)]
            .filter(Boolean);
  const total = pieces.reduce((sum, {count}) => sum + count, 0);
  const heads = [
    sized && 'Size', 'Nodes', 'Pieces', sized ? 'Share' : 'Share of N', 'reach' in run && 'Source',
    {name: 'Best-connected node of each'}
  ];
  return card(
      `${counted(total, 'piece')} at the end`, [],
      pointedTable('pieces', heads.filter(Boolean), pieces.map(row), point));
}

function cutOffCard({cut_off_nodes: {node, size, count}, labels}, light) {
  const rows = node.map((id, index) => [labels[id], amount(size[index])]);
  const point = (index) => light(index === undefined ? [] : [node[index]]);
  return card(
      `${counted(count, 'node')} cut off`, [],
      pointedTable('cut-off', [{name: 'Node'}, 'Size'], rows, point),
      count > node.length &&
          html('p', {}, `These are the ${amount(node.length)} largest; --pieces writes all.`));
}

function areasCard(run, point) {
  const {short_areas: areas, short_area_count: count, terms} = run;
  const row = ({shortfall, demand, supply, nodes, node_count, full_link_count}, index) =>
      [amount(index + 1),
       ...[shortfall, demand, supply, full_link_count && demand - supply - shortfall].map(loadText),
       amount(node_count),
       firstOf(nodes, node_count),
  ];
  const heads = [
    'Area', terms.withUnit('Short by'), 'Load', 'Own supply', 'Brought in', 'Nodes',
    {name: 'The largest of them'}
  ];
  const unserved = run.total_size - run.curve.largest[0];
  const remarks = [
    count > 0 &&
        'An area lacks its load, less its own supply and what the full links bring in. ' +
            'Which of its nodes go without is for the operator to choose.',
    count > areas.length && `These are the ${amount(areas.length)} that lack most.`,
    unserved > 1e-9 * run.total_size &&
        `A load of ${
            terms.size(unserved)} cannot be served even before any failure. It is on the ` +
            'map, but does not count as lost.',
  ];
  return card(
      count > 0 ? `${counted(count, 'area')} ${count === 1 ? 'falls' : 'fall'} short at the end` :
                  'The failures leave no area short',
      [], count > 0 && pointedTable('areas', heads, areas.map(row), point),
      html('p', {}, remarks.filter(Boolean).join(' ')));
}

function fullLinksCard(run, light) {
  const {full_links: links, terms} = run;
  const {u, v, capacity, area, count} = links;
  const rows = u.map(
      (_,
       index) => [edgeText(run, links, index), loadText(capacity[index]), amount(area[index] + 1)]);
  const heads = [{name: capitalised(run.edge_noun)}, terms.withUnit('Capacity'), 'Into area'];
  const point = (index) => light(index === undefined ? [] : [u[index], v[index]]);
  return card(
      `${counted(count, run.edge_noun)} ${count === 1 ? 'is' : 'are'} full at the end`, [],
      pointedTable('full-links', heads, rows, point),
      count > u.length && html('p', {}, `These are the first ${amount(u.length)}.`));
}
