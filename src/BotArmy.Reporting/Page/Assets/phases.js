// Where the time of each request step went, with its statuses and sizes.

const PHASES = [
  { name: 'DNS', key: 'dns', hue: 'muted' },
  { name: 'Connect', key: 'connect', hue: 'amber' },
  { name: 'TLS', key: 'tls', hue: 'bad' },
  { name: 'First byte', key: 'firstByte', hue: 'accent' },
  { name: 'Download', key: 'download', hue: 'teal' },
];

function drawPhases({ summary }) {
  const all = summary.steps.filter(step => step.phases);
  const [steps, more] = firstOf(all, 20, 'phases');
  const heads = [
    textHead('Request'),
    textHead('Share of its time'),
    ...PHASES.map(({ name, hue }) => h('th', null, h('i', { class: `swatch hue-${hue}` }), name)),
    h('th', { class: 'wide' }, 'Connections'),
    textHead('Statuses'),
    h('th', { class: 'wide' }, 'Sent'),
    h('th', { class: 'wide' }, 'Received'),
  ];
  byId('phases').hidden = all.length === 0;
  fill(byId('phases'),
    heading('Where the time goes', h('p', { class: 'note' },
      'Each time is a p95. Connect is about one round trip; the rest of the first byte is the server.')),
    table('Phases of requests', heads, steps.map(phaseRow)),
    more);
}

const phaseRow = step => h('tr', null,
  textHead(step.name),
  h('td', null, shareBar(step)),
  PHASES.map(({ key }) => cell(time(step.phases[key].count ? step.phases[key].p95 : null))),
  wideCell(number(step.phases.connect.count)),
  h('td', { class: 'text' }, Object.entries(step.statuses).map(([status, count]) =>
    h('span', { class: 'status' }, h('b', { class: status >= 400 && 'bad toned' }, status), ` ${number(count)}`))),
  wideCell(bytesText(step.bytesSent)),
  wideCell(bytesText(step.bytesReceived)));

/** What is left of the bar is sending, and waiting for what never came. */
function shareBar({ phases, mean, count }) {
  const shares = PHASES.map(({ key }) => phases[key].mean * phases[key].count / (mean * count) || 0);
  const label = PHASES.map(({ name }, index) => `${name} ${percent(shares[index])}`).join(', ');
  return h('svg', { class: 'shares', viewBox: '0 0 1 1', preserveAspectRatio: 'none', role: 'img', 'aria-label': label },
    PHASES.map(({ hue }, index) =>
      h('path', { class: `hue-${hue}`, d: `M${sum(shares.slice(0, index))} 0h${shares[index]}v1h${-shares[index]}z` })));
}
