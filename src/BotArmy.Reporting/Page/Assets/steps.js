// The sortable table of steps, and the table of custom metrics.

const wideCell = text => h('td', { class: 'wide' }, text);

const timeColumn = (title, figure, style) =>
  ({ title, style, of: step => step[figure], cell: step => h('td', { class: style }, time(step[figure])) });

const COLUMNS = [
  { title: 'Step', style: 'text', of: step => step.name, cell: nameCell },
  { title: 'Count', of: step => step.count, cell: step => cell(number(step.count)) },
  { title: 'Failed', of: failedShare, cell: step => failureCell(failedShare(step), step.failed + step.errors) },
  { title: 'Rate', style: 'wide', of: step => step.rate, cell: step => wideCell(perSecond(step.rate)) },
  timeColumn('Mean', 'mean', 'wide'),
  timeColumn('p50', 'p50'),
  timeColumn('p95', 'p95'),
  timeColumn('p99', 'p99'),
  timeColumn('Max', 'max', 'wide'),
];

/** Each column sorts one way, then the other, then gives back the order of the tree. */
const sorting = { column: null, direction: 1 };

const keyOf = step => `${step.hook ?? ''}/${step.kind}/${step.isTotal ? '' : `/${step.name}`}`;

const totalsOf = ({ requests, iteration }) => [{ ...requests, name: 'All requests' }, iteration]
  .filter(total => total.count > 0).map(total => ({ ...total, isTotal: true }));

function drawSteps({ summary }) {
  const wanted = byId('step-filter').value.toLowerCase();
  const all = [...summary.steps, ...summary.hookSteps];
  const totals = totalsOf(summary);
  const [steps, more] = firstOf(sorted(all.filter(step => step.name.toLowerCase().includes(wanted))), 40, 'steps');
  const range = rangeOf([...all, ...totals]);
  const row = step => h('tr', null, COLUMNS.map(column => column.cell(step)), shapeCell(step, range));
  const heads = [
    ...COLUMNS.map(sortingHead),
    h('th', { title: 'On one logarithmic scale. The mark is the p95.' },
      h('span', { class: 'wide' }, 'Distribution, '), `${time(range.from)} to ${time(range.to)}`),
  ];
  fill(byId('step-table'),
    all.length + totals.length
      ? table('Steps', heads, steps.map(row), totals.map(row))
      : h('p', { class: 'note' }, 'No step has ended.'),
    more);
}

function sorted(steps) {
  const { column, direction } = sorting;
  const compare = (a, b) => typeof a === 'string' ? a.localeCompare(b, 'en', { numeric: true }) : a - b;
  return column ? steps.toSorted((a, b) => direction * compare(column.of(a), column.of(b))) : steps;
}

const sortingHead = (column, index) => h('th', {
  class: column.style,
  'aria-sort': sorting.column === column && (sorting.direction > 0 ? 'ascending' : 'descending'),
}, isPrinting() ? column.title : h('button', { class: 'plain', 'data-sort': index }, column.title));

function nameCell(step) {
  return textHead(
    h('button', { class: 'plain', 'data-step': keyOf(step) }, step.name),
    !step.isTotal && h('span', { class: step.hook ? 'note' : 'note kind' }, step.hook ?? step.kind));
}

function failureCell(share, count) {
  return share > 0
    ? cell(
      count && h('span', { class: 'note wide' }, `${number(count)} · `),
      h('b', { class: 'bad toned' }, percent(share)))
    : h('td', { class: 'note' }, '0');
}

function drawMetrics({ summary: { metrics } }) {
  const [rows, more] = firstOf(metrics, 20, 'metrics');
  const heads = [textHead('Metric'), 'Value', 'Count', 'Rate', 'Min', 'Mean', 'p95', 'Max'];
  byId('metrics').hidden = metrics.length === 0;
  fill(byId('metrics'), heading('Custom metrics'), table('Custom metrics', heads, rows.map(metric => {
    const show = metric.kind === 'Timing' ? time : number;
    return h('tr', null,
      textHead(metric.name, note(metric.kind)),
      [show(metric.value), number(metric.count), perSecond(metric.rate)].map(text => cell(text)),
      [metric.min, metric.mean, metric.p95, metric.max].map(value => cell(show(value))));
  })), more);
}

on('input', '#step-filter', () => drawSteps(shown));

on('click', '[data-sort]', button => {
  const column = COLUMNS[button.dataset.sort];
  const first = column.style === 'text' ? 1 : -1;
  Object.assign(sorting, sorting.column !== column ? { column, direction: first }
    : sorting.direction === first ? { direction: -first } : { column: null });
  drawSteps(shown);
});
