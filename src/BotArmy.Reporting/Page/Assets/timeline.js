// The charts over time, of the load and of the generator. Lines differ in their dashes as well as their colour.

const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600, 43200, 86400];

const gaugeCharts = new Map();

function drawTimeline(run) {
  const { subject, points } = run.timeline;
  const line = (name, figure, hue, more) => ({ name, figure, hue, points, ...more });
  const baseline = (name, figure) => run.comparison?.timeline.subject === subject
    && line(name, figure, 'muted', { dash: [8, 3, 2, 3], points: run.comparison.timeline.points });

  drawGauges(run);
  drawOverTime(run, 'chart-bots', short, [line('Alive', 'bots', 'teal', { area: true })], { minInterval: 1 });
  drawOverTime(run, 'chart-rate', perSecond, [
    line(subject === 'request' ? 'Requests' : 'Actions', 'rate', 'accent', { area: true }),
    baseline('Baseline', 'rate'),
  ]);
  drawOverTime(run, 'chart-failures', perSecond, [
    line(`Failed ${subject}s`, 'failed', 'bad', { area: true }),
    run.summary.deaths > 0 && line('Deaths', 'died', 'ink', { dash: 'dashed' }),
    run.summary.dropped > 0 && line('Dropped', 'dropped', 'amber', { dash: 'dotted' }),
  ]);
  drawOverTime(run, 'chart-latency', time, [
    line('p50', 'p50', 'teal', { dash: 'dashed' }),
    line('p95', 'p95', 'accent'),
    line('p99', 'p99', 'amber', { dash: 'dotted' }),
    baseline('Base p95', 'p95'),
  ]);
  drawOverTime(run, 'chart-cpu', percent, [
    line('CPU', 'cpu', 'accent', { area: true }),
    line('GC pauses', 'gc', 'amber', { dash: 'dotted' }),
  ], { max: 1, interval: 0.25 });
  drawOverTime(run, 'chart-lag', time, [line('Timers and workers', 'lag', 'teal', { area: true })]);

  const { cpu, gc, timerLag, workerWait } = run.generator;
  fill(byId('generator-note'), [
    `CPU ${percent(cpu)}`,
    `GC pauses ${percent(gc)}`,
    timerLag != null && `timer lag p95 ${time(timerLag)}`,
    workerWait != null && `wait for a worker p95 ${time(workerWait)}`,
  ].filter(Boolean).join(' · '));
}

/** A chart for each, added once: a live page keeps those that it has. */
function drawGauges(run) {
  const { points } = run.timeline;
  for (const name of new Set(points.flatMap(point => Object.keys(point.gauges)))) {
    if (!gaugeCharts.has(name)) {
      gaugeCharts.set(name, `chart-gauge-${gaugeCharts.size}`);
      byId('time').append(h('figure', { class: 'card gauge' },
        h('figcaption', null, name), h('div', { id: gaugeCharts.get(name), class: 'chart' })));
    }
    const values = points.map(({ at, gauges }) => ({ at, mean: Object.hasOwn(gauges, name) ? gauges[name] : null }));
    drawOverTime(run, gaugeCharts.get(name), short,
      [{ name: 'Value', figure: 'mean', hue: 'teal', area: true, points: values }], { min: null });
  }
}

function drawOverTime(run, id, format, candidates, scale) {
  const lines = candidates.filter(Boolean);
  const end = Math.max(1, run.timeline.points.at(-1)?.at ?? 0);
  const warmUp = Math.min(end, run.warmUpMs / 1000);
  const ticks = Math.max(3, byId(id).clientWidth / 80);
  const interval = TIME_STEPS.find(step => end / step <= ticks) ?? Math.ceil(end / ticks);
  const peaks = lines.map(line => `${line.name} peaks at ${format(largest(line.points.map(at => at[line.figure])))}`);
  drawChart(id, peaks.join('; '), {
    grid: { left: 56, right: 12, top: 32, bottom: 22 },
    legend: {
      top: 0, right: 0, padding: [3, 0], itemWidth: 18, itemHeight: 8, itemGap: 8, selectedMode: false,
      itemStyle: { opacity: 0 }, textStyle: { color: colour('muted'), fontSize: 11 },
    },
    xAxis: axis(at => at % interval ? '' : elapsed(at), { min: 0, max: end, interval, splitLine: { show: false } }),
    yAxis: axis(format, { min: 0, splitNumber: 3, ...scale }),
    tooltip: {
      trigger: 'axis',
      formatter: hits => tip(elapsed(hits[0].value[0]),
        hits.filter(hit => hit.value[1] != null).map(hit => [hit.seriesName, format(hit.value[1])])),
    },
    series: lines.map((line, index) => seriesOf(line, index === 0 && warmUp > end / 100 && warmUp)),
  });
}

function seriesOf({ name, figure, hue, points, dash, area }, warmUp) {
  const shade = colour(hue);
  const fade = [{ offset: 0, color: `${shade}44` }, { offset: 1, color: `${shade}05` }];
  return {
    id: name,
    name,
    type: 'line',
    color: shade,
    data: points.map(point => [point.at, point[figure] ?? null]),
    showSymbol: points.filter(point => point[figure] != null).length < 3,
    connectNulls: true,
    lineStyle: { width: 1.8, type: dash ?? 'solid' },
    areaStyle: area && { color: { type: 'linear', x: 0, y: 0, x2: 0, y2: 1, colorStops: fade } },
    emphasis: { disabled: true },
    markArea: {
      silent: true,
      itemStyle: { color: `${colour('muted')}14` },
      label: { position: 'insideTopLeft', color: colour('muted'), fontSize: 10 },
      data: warmUp ? [[{ name: 'warm-up', xAxis: 0 }, { xAxis: warmUp }]] : [],
    },
  };
}
