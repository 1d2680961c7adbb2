// The journey graph: which step bots took after which, as a ring of steps and a table of the busiest ways.

const MOST_STEPS = 16;

const stepName = name => name ?? 'Start';

const clipped = name => name.length > 30 ? `${name.slice(0, 28)}…` : name;

function drawJourney({ transitions, transitionCount }) {
  byId('journey').hidden = transitions.length === 0;
  if (transitions.length === 0) return;

  const edges = busiestEdges(transitions);
  fill(byId('journey-note'), 'Which step bots took after which; ↻ is how often a step follows itself.',
    edges.length < transitionCount && ` The busiest ${edges.length} of ${number(transitionCount)} ways are drawn.`);
  drawRing(edges);

  const [rows, more] = firstOf(transitions, 10, 'journey');
  const heads = [textHead('From → to'), 'Count', 'Share', 'Failed', 'Mean'];
  fill(byId('journey-table'), table('Journeys', heads, rows.map(edge => h('tr', null,
    textHead(`${stepName(edge.from)} → ${edge.to}`),
    cell(short(edge.count)),
    cell(percent(edge.share)),
    failureCell(edge.failed / edge.count),
    cell(time(edge.mean))))), more);
}

/** The edges among as many steps as a ring can show, taking the busiest first. */
function busiestEdges(transitions) {
  const steps = new Set();
  return transitions.filter(({ from, to }) =>
    new Set([...steps, from, to]).size <= MOST_STEPS && steps.add(from).add(to));
}

/** Follows the busiest edge out of each step in turn, so that the common journey runs round the ring. */
function ringOrder(edges) {
  const left = new Set(edges.flatMap(edge => [edge.from, edge.to]));
  const order = [];
  for (let step = left.has(null) ? null : edges[0].from; left.delete(step);) {
    order.push(step);
    const next = edges.find(edge => edge.from === step && left.has(edge.to))
      ?? edges.find(edge => order.includes(edge.from) && left.has(edge.to));
    step = next ? next.to : [...left][0];
  }
  return order;
}

function drawRing(edges) {
  const order = ringOrder(edges);
  const visits = order.map(step => sum(edges.filter(edge => edge.to === step).map(edge => edge.count)));
  const margin = byId('chart-journey').clientWidth < 500 ? 84 : 120;
  const moves = edges.filter(edge => edge.from !== edge.to);
  const hidden = { show: false, min: -1, max: 1 };
  const describe = edge => tip(`${stepName(edge.from)} → ${edge.to}`,
    [['Count', number(edge.count)], ['Share', percent(edge.share)], ['Failed', percent(edge.failed / edge.count)]]);
  drawChart('chart-journey', 'A graph of the ways between steps, which the table beside it lists', {
    grid: { left: margin, right: margin, top: 64, bottom: 64 },
    xAxis: hidden,
    yAxis: hidden,
    tooltip: {
      formatter: ({ data, dataIndex }) => data.edge
        ? describe(data.edge)
        : tip(stepName(order[dataIndex]), [['Visits', number(visits[dataIndex])]]),
    },
    series: [{
      id: 'journey',
      type: 'graph',
      coordinateSystem: 'cartesian2d',
      edgeSymbol: ['none', 'arrow'],
      emphasis: { focus: 'adjacency' },
      data: order.map((step, index) => ringNode(step, index / order.length, visits[index] / largest(visits), {
        again: edges.find(edge => edge.from === step && edge.to === step)?.share,
        room: margin - 14,
      })),
      links: moves.map(edge => ringLink(edge, order, edge.count / moves[0].count)),
    }],
  });
}

function ringNode(step, turn, weight, { again, room }) {
  const [x, y] = [-Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)];
  return {
    name: String(turn),
    value: [x * 0.999, y * 0.999],
    symbol: step === null ? 'diamond' : 'circle',
    symbolSize: 14 + 22 * Math.sqrt(weight),
    itemStyle: { color: colour(step === null ? 'teal' : 'accent'), borderColor: colour('card'), borderWidth: 2 },
    label: {
      show: true,
      position: Math.abs(x) < 0.35 ? (y > 0 ? 'top' : 'bottom') : x < 0 ? 'left' : 'right',
      color: colour('ink'),
      width: room,
      overflow: 'break',
      lineHeight: 15,
      formatter: () => clipped(stepName(step)) + (again >= 0.01 ? `\n↻ ${percent(again)}` : ''),
    },
  };
}

function ringLink(edge, order, weight) {
  return {
    edge,
    source: order.indexOf(edge.from),
    target: order.indexOf(edge.to),
    symbolSize: [0, 8 + 8 * weight],
    lineStyle: { color: colour('accent'), width: 1 + 6 * weight, opacity: 0.3 + 0.4 * weight, curveness: 0.14 },
  };
}
