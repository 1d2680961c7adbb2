// Starts the page, and draws it again when its data, its width, its theme or its medium changes.

const SECTIONS = [
  drawControls, drawVerdict, drawComparison, drawTimeline, drawTrees, drawSteps, drawPhases, drawDistribution,
  drawMetrics, drawErrors, drawTraces, drawJourney,
];

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** The run that the page shows. */
let shown = null;
let chosenTheme = null;
let drawnWidth = 0;

function show(run = shown) {
  shown = run;
  const theme = isPrinting() ? 'light' : chosenTheme ?? (prefersDark.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme;
  byId('theme').textContent = theme === 'dark' ? 'Light' : 'Dark';
  drawnWidth = document.body.clientWidth;
  SECTIONS.forEach(draw => draw(run));
}

function setPrinting(isOn) {
  document.documentElement.classList.toggle('printing', isOn);
  show();
}

on('click', '#theme', () => {
  chosenTheme = document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark';
  show();
});

on('click', '[data-list]', button => {
  unfolded.add(button.dataset.list);
  button.parentElement.querySelector('[tabindex]')?.focus({ preventScroll: true });
  show();
});

prefersDark.addEventListener('change', () => show());
addEventListener('beforeprint', () => setPrinting(true));
addEventListener('afterprint', () => setPrinting(false));

show(JSON.parse(byId('data').textContent));
new ResizeObserver(() => requestAnimationFrame(() => drawnWidth !== document.body.clientWidth && show()))
  .observe(document.body);
if (shown.live) follow();
