// The top of the page: the verdict, each threshold, the warnings and the main figures.

function outcomeOf(run) {
  if (run.isComplete) {
    return run.passed ? { word: 'Passed', tone: 'good', sign: 'pass' } : { word: 'Failed', tone: 'bad', sign: 'fail' };
  }
  if (!run.live) return { word: 'Incomplete', tone: 'unsure', sign: 'warning' };
  return { word: run.passed ? 'Passing' : 'Failing', tone: run.passed ? 'good' : 'bad', sign: 'running' };
}

function drawVerdict(run) {
  const { word, tone, sign } = outcomeOf(run);
  const planned = !run.isComplete && run.live?.plannedMs;
  document.title = `${word}: ${run.name} · BotArmy`;
  fill(byId('verdict'),
    h('div', { class: `hero card ${tone}` },
      h('div', { class: 'outcome' }, icon(sign), h('div', null,
        h('h1', null, h('span', null, word), ' ', run.name),
        h('p', { class: 'note' }, circumstances(run)),
        planned ? h('progress', { max: planned, value: run.durationMs, 'aria-label': 'Progress' }) : null)),
      h('ul', { class: 'rules' }, rules(run))),
    !run.isComplete && !run.live && warning('This result was saved before the run ended. It covers only a part.'),
    run.summary.warnings.map(warning),
    h('dl', { class: 'figures card' }, mainFigures(run)));
}

function circumstances(run) {
  const span = elapsed(run.durationMs / 1000);
  const of = run.live?.plannedMs ? ` of ${elapsed(run.live.plannedMs / 1000)}` : '';
  return [
    run.live && !run.isComplete ? `${run.live.state}, ${span}${of}` : span,
    instant(run.startTime),
    `seed ${run.exactSeed}`,
    run.comparison && `${run.comparison.verdict.toLowerCase()} against the baseline`,
  ].filter(Boolean).join(' · ');
}

function rules(run) {
  const rule = (passed, ...text) => h('li', null, passed ? pill('good', '✓ Pass') : pill('bad', '✕ Fail'), text);
  const explained = new Set(run.thresholds.map(each => `${each.expression}: ${each.message}`));
  const all = [
    ...run.reasons.filter(reason => !explained.has(reason)).map(reason => rule(false, reason)),
    ...run.thresholds.map(each => rule(each.passed, h('code', null, each.expression), note(each.message))),
  ];
  return all.length ? all : rule(true, 'No bot died, and under 1% of requests failed', note('the default rules'));
}

function mainFigures({ summary, timeline: { subject, total, points }, live, isComplete }) {
  const figure = (label, value, detail) => h('div', null,
    h('dt', null, label), h('dd', { class: 'value' }, value), h('dd', { class: 'note' }, detail));
  const peak = name => largest(points.map(point => point[name]));
  const failed = total.failed + total.errors;
  const timeOf = name => time(total.count ? total[name] : null);
  const counts = `${short(summary.botsStarted)} started${summary.deaths ? `, ${short(summary.deaths)} died` : ''}`;
  return [
    live && !isComplete
      ? figure('Bots now', short(live.bots), counts)
      : figure('Peak bots', short(peak('bots')), counts),
    figure(subject === 'request' ? 'Requests' : 'Actions', short(total.count),
      `${short(summary.iteration.count)} iterations`),
    figure('Throughput', perSecond(total.rate), `peak ${perSecond(Math.max(total.rate, peak('rate')))}`),
    figure('Failed', percent(failedShare(total)), counted(failed, subject)),
    figure('Median', timeOf('p50'), `mean ${timeOf('mean')}`),
    figure('p95', timeOf('p95'), `p99 ${timeOf('p99')}`),
  ];
}
