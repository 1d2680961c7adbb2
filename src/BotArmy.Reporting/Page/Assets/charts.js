// What all charts share: the theme, tooltips made of text, and a description for those who cannot see them.

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function drawChart(id, description, option) {
  const element = byId(id);
  const chart = echarts.getInstanceByDom(element) ?? echarts.init(element, null, { renderer: 'svg' });
  element.setAttribute('role', 'img');
  element.setAttribute('aria-label', description);
  if (chart.getWidth() !== element.clientWidth || chart.getHeight() !== element.clientHeight) chart.resize();
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: getComputedStyle(element).fontFamily.replaceAll('"', ''), color: colour('muted') },
    ...option,
    tooltip: {
      confine: true,
      backgroundColor: colour('card'),
      borderColor: colour('line'),
      textStyle: { color: colour('ink'), fontSize: 12 },
      ...option.tooltip,
    },
  }, { replaceMerge: ['series'] });
}

/** ECharts takes a string for HTML, so a tooltip is always an element. */
const tip = (title, rows) => h('div', { class: 'tip' },
  h('b', null, title),
  rows.map(([label, value]) => h('p', null, h('span', null, label), h('b', null, value))));

const axis = (format, more) => ({
  type: 'value',
  axisLine: { show: false },
  axisTick: { show: false },
  splitLine: { lineStyle: { color: colour('line') } },
  axisLabel: { color: colour('muted'), fontSize: 11, hideOverlap: true, formatter: format },
  ...more,
});
