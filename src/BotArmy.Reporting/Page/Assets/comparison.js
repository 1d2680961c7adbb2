// How the run did against its baseline, step by step.

const CHANGES = {
  Worse: ['bad', '▲ Worse'],
  Better: ['good', '▼ Better'],
  Same: ['neutral', 'Same'],
  'Too few': ['neutral', 'Too few'],
};

function drawComparison({ comparison }) {
  byId('comparison').hidden = !comparison;
  if (!comparison) return;

  const { verdict, name, startTime, tolerance, added, removed } = comparison;
  const [steps, more] = firstOf(comparison.steps, 12, 'comparison');
  const heads = [textHead('Step'), 'Verdict', 'p50', 'p95', 'p99', 'Failed', 'Rate'];
  fill(byId('comparison'), h('div', { class: 'card' },
    heading('Against the baseline', pill(...CHANGES[verdict]),
      note(`${name}, ${instant(startTime)}. A change counts past ${number(tolerance)}% and sampling noise.`)),
    table('Comparison', heads, steps.map(changeRow), comparison.totals.map(changeRow)),
    more,
    added.length > 0 && h('p', { class: 'note' }, `Only in this run: ${added.join(', ')}`),
    removed.length > 0 && h('p', { class: 'note' }, `Only in the baseline: ${removed.join(', ')}`),
    comparison.warnings.map(warning)));
}

function changeRow({ name, verdict, reason, before, after }) {
  const change = (of, show) => cell(note(`${show(of(before))} → `), show(of(after)));
  return h('tr', null,
    textHead(name, reason && note(reason)),
    cell(pill(...CHANGES[verdict])),
    ['p50', 'p95', 'p99'].map(figure => change(step => step[figure], time)),
    change(failedShare, percent),
    change(step => step.rate, perSecond));
}
