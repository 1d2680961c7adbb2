// Figures as the console shows them: three significant digits at least, and the same in every locale.

const PRECISIONS = [0, 1, 2, 4].map(digits => new Intl.NumberFormat('en-US', { maximumFractionDigits: digits }));
const NOTHING = '–';

/** NaN and infinity arrive as text, and stay so. */
function number(value) {
  if (typeof value !== 'number') return value ?? NOTHING;
  const size = Math.abs(value);
  return PRECISIONS[size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 3].format(value);
}

function short(value) {
  if (value >= 999_500_000) return `${number(value / 1e9)}B`;
  if (value >= 999_500) return `${number(value / 1e6)}M`;
  return value >= 9999.5 ? `${number(value / 1e3)}k` : number(value);
}

function time(milliseconds) {
  if (milliseconds == null) return NOTHING;
  if (milliseconds >= 999.5) return `${number(milliseconds / 1000)} s`;
  return milliseconds >= 0.1 || milliseconds === 0 ? `${number(milliseconds)} ms` : `${number(milliseconds * 1000)} µs`;
}

/** The two largest units: 45s, 2m 30s, 24h. */
function elapsed(seconds) {
  if (seconds < 59.95) return `${Math.round(seconds * 10) / 10}s`;
  const whole = Math.round(seconds);
  const [large, small] = whole < 3600
    ? [`${Math.floor(whole / 60)}m`, `${whole % 60}s`]
    : [`${Math.floor(whole / 3600)}h`, `${Math.floor(whole % 3600 / 60)}m`];
  return small.startsWith('0') ? large : `${large} ${small}`;
}

function bytesText(bytes) {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${number(bytes / 1024 ** power)} ${['B', 'KB', 'MB', 'GB', 'TB'][power]}`;
}

const percent = share => `${number(100 * share)}%`;

const perSecond = rate => `${short(rate)}/s`;

const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

const instant = text => new Date(text).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

const failedShare = step => step.count ? (step.failed + step.errors) / step.count : 0;

const largest = values => values.reduce((most, value) => Math.max(most, value ?? 0), 0);

const sum = values => values.reduce((total, value) => total + value, 0);
