// Serves pages of forms on loopback, and submits each in Chromium. Prints the port, and then a line of JSON with what
// the server received for each. It serves on, for a bot to do the same, until its input ends.
const fs = require('fs');
const http = require('http');
const { chromium } = require('playwright-core');

const [executablePath, casesPath] = process.argv.slice(2);
const cases = JSON.parse(fs.readFileSync(casesPath, 'utf8'));

const server = http.createServer(async (request, response) => {
  const shown = /^\/forms\/(\d+)\?from=list$/.exec(request.url);
  if (shown && request.method === 'GET') {
    const { html, charset = 'utf-8' } = cases[shown[1]];
    return response.writeHead(200, { 'Content-Type': `text/html; charset=${charset}` }).end(`<!doctype html>${html}`);
  }

  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  const { origin, referer, 'content-type': type } = request.headers;
  const body = Buffer.concat(chunks).toString('latin1');
  const seen = JSON.stringify([request.method, request.url, type, origin, referer, body]);
  const boundary = /boundary=(.+)/.exec(type ?? '')?.[1];
  response.writeHead(200, { 'Content-Type': 'text/plain; charset=utf-8' })
    .end(boundary ? seen.replaceAll(boundary, 'B') : seen);
});

async function enter(control, value) {
  const type = await control.first().evaluate(element => element.type);
  if (type.startsWith('select')) return control.selectOption(value);
  if (type === 'file') {
    const { FileName: name, ContentType: mimeType, Content } = value;
    return control.setInputFiles({ name, mimeType, buffer: Buffer.from(Content) });
  }

  if (type !== 'checkbox' && type !== 'radio') return control.fill(value);
  for (const box of await control.all()) {
    const wanted = typeof value === 'boolean' ? value : [value].flat().includes(await box.getAttribute('value'));
    if (wanted || type === 'checkbox') await box.setChecked(wanted);
  }
}

server.listen(0, '127.0.0.1', async () => {
  const { port } = server.address();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  const received = [];
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120000);
    for (const [number, { fields = {}, button }] of cases.entries()) {
      await page.goto(`http://127.0.0.1:${port}/forms/${number}?from=list`);
      for (const [name, value] of Object.entries(fields)) {
        await enter(page.locator(`[name="${name}"]:not([type=hidden])`), value);
      }

      const press = button ? page.getByRole('button', { name: button }) : page.locator('.go');
      const [response] = await Promise.all([page.waitForNavigation(), press.evaluate(element => element.click())]);
      received.push(await response.text());
    }
  } finally {
    await browser.close();
  }

  console.log(`${port}\n${JSON.stringify(received)}`);
  process.stdin.on('end', () => process.exit()).resume();
});
