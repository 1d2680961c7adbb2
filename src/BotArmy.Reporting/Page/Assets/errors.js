// What went wrong, grouped by cause, each with the command that replays it; and the trace ids that were kept.

function drawErrors({ errors, errorCauses }) {
  const [causes, more] = firstOf(errors, 8, 'errors');
  const about = errorCauses === 0 ? 'No step failed with a cause, and no bot died.'
    : errorCauses > errors.length ? `The first ${errors.length} of ${errorCauses} causes. The .json file has them all.`
    : `${counted(errorCauses, 'cause')}. A command runs one bot that met it again, alone, with the same draws.`;
  fill(byId('errors'), heading('Errors', note(about)), h('ul', null, causes.map(causeView)), more);
}

const causeView = ({ step, message, count, died, path, replay }) => h('li', { class: 'cause' },
  pill(died ? 'bad' : 'unsure', `${short(count)} ${died ? 'died' : 'failed'}`),
  h('p', { class: 'message' }, h('b', null, step), ': ', message),
  h('p', { class: 'note' }, path),
  replay && h('div', { class: 'replay' }, h('code', null, replay), h('button', null, 'Copy')));

function drawTraces({ traces }) {
  const list = (title, some) => some.length > 0 && table(title, [textHead(title), textHead('Trace id'), 'Duration'],
    some.map(trace => h('tr', null,
      textHead(trace.step), h('td', { class: 'text' }, h('code', null, trace.traceId)), cell(time(trace.durationMs)))));
  byId('traces').hidden = traces.length === 0;
  fill(byId('traces'),
    heading('Traces', note('Look these ids up in the tracing of the system under test.')),
    h('div', { class: 'pair' },
      list('Slowest', traces.filter(trace => trace.outcome === 'Succeed')),
      list('Failed', traces.filter(trace => trace.outcome !== 'Succeed'))));
}

on('click', '.replay button', async button => {
  // Where the clipboard is refused, the command is at least selected.
  const command = button.previousElementSibling;
  getSelection().selectAllChildren(command);
  const copied = await navigator.clipboard?.writeText(command.textContent).then(() => true, () => false);
  button.textContent = copied ? 'Copied' : 'Selected';
  setTimeout(() => { button.textContent = 'Copy'; }, 1500);
});
