// How a step's durations are spread: a small shape in its row, and a chart in a dialog.

const SHAPE = { width: 210, height: 24 };
const PERCENTILES = { Min: 'min', p50: 'p50', p90: 'p90', p95: 'p95', p99: 'p99', 'p99.9': 'p999', Max: 'max' };

let openStep = null;

/** Where a bin begins. The bins are even on a logarithmic scale. */
const edgeOf = (step, bin) => step.binsFrom * (step.binsTo / step.binsFrom) ** (bin / step.bins.length);

const rangeOf = steps => ({
  from: steps.reduce((least, step) => Math.min(least, step.binsFrom), Infinity),
  to: largest(steps.map(step => step.binsTo)),
});

function shapeCell(step, range) {
  const { width, height } = SHAPE;
  const scale = (width - 4) / Math.log(range.to / range.from);
  const x = value => 1 + scale * Math.log(Math.max(1, value / range.from));
  const tallest = largest(step.bins);
  const bars = step.bins.map((count, bin) => {
    const [left, right] = [x(edgeOf(step, bin)), x(edgeOf(step, bin + 1))];
    const across = Math.max(1.5, right - left);
    const up = Math.max(1, (height - 3) * count / tallest);
    return count ? `M${left.toFixed(1)} ${height}v${-up.toFixed(1)}h${across.toFixed(1)}V${height}z` : '';
  });
  return h('td', { class: 'shape' }, h('svg', {
    viewBox: `0 0 ${width} ${height}`,
    preserveAspectRatio: 'none',
    role: 'img',
    'aria-label': `From ${time(step.min)} to ${time(step.max)}`,
  },
  h('path', { class: 'axis', d: `M0 ${height - 0.5}H${width}` }),
  h('path', { class: 'bins', d: bars.join('') }),
  h('path', { class: 'mark', d: `M${x(step.p95).toFixed(1)} ${height}v-12` })));
}

function drawDistribution({ summary }) {
  const step = [...summary.steps, ...summary.hookSteps, ...totalsOf(summary)].find(each => keyOf(each) === openStep);
  if (!step || !byId('distribution').open) return;

  fill(byId('distribution-name'), step.name, ' ', note(`${counted(step.count, 'run')}, on a logarithmic scale`));
  fill(byId('percentiles'), Object.entries(PERCENTILES).map(([label, figure]) =>
    h('div', null, h('dt', { class: 'note' }, label), h('dd', null, time(step[figure])))));
  drawChart('chart-distribution', `How the durations are spread, from ${time(step.min)} to ${time(step.max)}`, {
    grid: { left: 48, right: 20, top: 12, bottom: 24 },
    xAxis: axis(bin => time(edgeOf(step, +bin + 0.5)),
      { type: 'category', data: step.bins.map((_, bin) => bin), splitLine: { show: false } }),
    yAxis: axis(short, { minInterval: 1 }),
    tooltip: {
      trigger: 'axis',
      formatter: ([{ dataIndex: bin }]) => tip(`${time(edgeOf(step, bin))} to ${time(edgeOf(step, bin + 1))}`,
        [['Count', number(step.bins[bin])], ['Share', percent(step.bins[bin] / step.count)]]),
    },
    series: [{
      id: 'bins',
      type: 'bar',
      data: step.bins.map(count => count || null),
      color: colour('accent'),
      barCategoryGap: '12%',
      barMinHeight: 2,
    }],
  });
}

on('click', '[data-step]', button => {
  openStep = button.dataset.step;
  byId('distribution').showModal();
  drawDistribution(shown);
});
