// The journey graph: which step bots took after which, as a ring of steps and a table of the busiest ways.

const MOST_PLACES = 16;

const placeName = name => name ?? 'Start';

const clipped = name => name.length > 30 ? `${name.slice(0, 28)}…` : name;

function drawJourney({ transitions, transitionCount }) {
  byId('journey').hidden = transitions.length === 0;
  if (transitions.length === 0) return;

  const ways = busiestWays(transitions);
  fill(byId('journey-note'), 'Which step bots took after which; ↻ is how often a step follows itself.',
    ways.length < transitionCount && ` The busiest ${ways.length} of ${number(transitionCount)} ways are drawn.`);
  drawRing(ways);

  const [rows, more] = firstOf(transitions, 10, 'journey');
  const heads = [textHead('From → to'), 'Count', 'Share', 'Failed', 'Mean'];
  fill(byId('journey-table'), table('Journeys', heads, rows.map(way => h('tr', null,
    textHead(`${placeName(way.from)} → ${way.to}`),
    cell(short(way.count)),
    cell(percent(way.share)),
    failureCell(way.failed / way.count),
    cell(time(way.mean))))), more);
}

/** The ways among as many steps as a ring can show, taking the busiest first. */
function busiestWays(transitions) {
  const places = new Set();
  return transitions.filter(({ from, to }) =>
    new Set([...places, from, to]).size <= MOST_PLACES && places.add(from).add(to));
}

/** Follows the busiest way out of each step in turn, so that the common journey runs round the ring. */
function ringOrder(ways) {
  const left = new Set(ways.flatMap(way => [way.from, way.to]));
  const order = [];
  for (let place = left.has(null) ? null : ways[0].from; left.delete(place);) {
    order.push(place);
    const next = ways.find(way => way.from === place && left.has(way.to))
      ?? ways.find(way => order.includes(way.from) && left.has(way.to));
    place = next ? next.to : [...left][0];
  }
  return order;
}

function drawRing(ways) {
  const order = ringOrder(ways);
  const visits = order.map(place => sum(ways.filter(way => way.to === place).map(way => way.count)));
  const margin = byId('chart-journey').clientWidth < 500 ? 84 : 120;
  const moves = ways.filter(way => way.from !== way.to);
  const hidden = { show: false, min: -1, max: 1 };
  const describe = way => tip(`${placeName(way.from)} → ${way.to}`,
    [['Count', number(way.count)], ['Share', percent(way.share)], ['Failed', percent(way.failed / way.count)]]);
  drawChart('chart-journey', 'A graph of the ways between steps, which the table beside it lists', {
    grid: { left: margin, right: margin, top: 64, bottom: 64 },
    xAxis: hidden,
    yAxis: hidden,
    tooltip: {
      formatter: ({ data, dataIndex }) => data.way
        ? describe(data.way)
        : tip(placeName(order[dataIndex]), [['Visits', number(visits[dataIndex])]]),
    },
    series: [{
      id: 'journey',
      type: 'graph',
      coordinateSystem: 'cartesian2d',
      edgeSymbol: ['none', 'arrow'],
      emphasis: { focus: 'adjacency' },
      data: order.map((place, index) => ringNode(place, index / order.length, visits[index] / largest(visits), {
        again: ways.find(way => way.from === place && way.to === place)?.share,
        room: margin - 14,
      })),
      links: moves.map(way => ringLink(way, order, way.count / moves[0].count)),
    }],
  });
}

function ringNode(place, turn, weight, { again, room }) {
  const [x, y] = [-Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)];
  return {
    name: String(turn),
    value: [x * 0.999, y * 0.999],
    symbol: place === null ? 'diamond' : 'circle',
    symbolSize: 14 + 22 * Math.sqrt(weight),
    itemStyle: { color: colour(place === null ? 'teal' : 'accent'), borderColor: colour('card'), borderWidth: 2 },
    label: {
      show: true,
      position: Math.abs(x) < 0.35 ? (y > 0 ? 'top' : 'bottom') : x < 0 ? 'left' : 'right',
      color: colour('ink'),
      width: room,
      overflow: 'break',
      lineHeight: 15,
      formatter: () => clipped(placeName(place)) + (again >= 0.01 ? `\n↻ ${percent(again)}` : ''),
    },
  };
}

function ringLink(way, order, weight) {
  return {
    way,
    source: order.indexOf(way.from),
    target: order.indexOf(way.to),
    symbolSize: [0, 8 + 8 * weight],
    lineStyle: { color: colour('accent'), width: 1 + 6 * weight, opacity: 0.3 + 0.4 * weight, curveness: 0.14 },
  };
}
