// What only the live page does: it polls its army, and commands it. The token stays in the address.

const POLL_MILLISECONDS = 1000;
const LOST = 'The army\'s process does not answer. This is the last that it said.';

let isLost = false;
let isEditingCount = false;

function addressOf(route, parameters = {}) {
  const query = new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...parameters });
  return `${route}?${query}`;
}

function tell(text) {
  byId('notice').hidden = !text;
  fill(byId('notice'), icon('warning'), text);
}

function drawControls({ live, name }) {
  if (!live) return;
  const isRunning = live.state === 'Running' && !isLost;
  byId('stop').hidden = !isRunning;
  byId('count-form').hidden = !isRunning || live.targetCount == null;
  if (!isEditingCount && document.activeElement !== byId('count')) byId('count').value = live.targetCount ?? '';
  Object.assign(byId('save'), { hidden: isLost, href: addressOf('result.html'), download: `${name}.html` });
}

/** Polls until the army has ended. The page then needs its server no more. */
async function follow() {
  for (let latest = ''; shown.live.state !== 'Completed';) {
    await new Promise(resolve => setTimeout(resolve, POLL_MILLISECONDS));
    const text = await fetch(addressOf('data')).then(reply => reply.ok ? reply.text() : null).catch(() => null);
    if (isLost !== (text === null)) {
      isLost = text === null;
      tell(isLost && LOST);
      drawControls(shown);
    }
    if (text !== null && text !== latest) show(JSON.parse(latest = text));
  }
}

async function command(route, parameters) {
  const reply = await fetch(addressOf(route, parameters), { method: 'POST' }).catch(() => null);
  tell(reply ? !reply.ok && await reply.text() : LOST);
}

on('input', '#count', () => { isEditingCount = true; });

on('submit', '#count-form', async (_, event) => {
  event.preventDefault();
  await command('count', { count: byId('count').valueAsNumber });
  isEditingCount = false;
});

// A stop cannot be undone, so it takes a second press.
on('click', '#stop', button => {
  if (button.textContent !== 'Stop') return command('stop');
  button.textContent = 'Really stop?';
});

on('focusout', '#stop', button => { button.textContent = 'Stop'; });
