// Notes each request as a server would read it. Prints its port, and ends with its input. /seen gives and forgets them.
const http = require('http');

// Each client says these for itself.
const automatic = /^(host|connection|accept-encoding|content-length|transfer-encoding|postman-token|expect)$/;
const isDefault = ([name, value]) => automatic.test(name) || (name === 'accept' && value === '*/*')
  || (name === 'cache-control' && value === 'no-cache')
  || (name === 'user-agent' && /^(BotArmy|curl|httpyac|PostmanRuntime)/.test(value));

async function read(bytes, type = '') {
  if (/urlencoded/.test(type)) return [...new URLSearchParams(bytes.toString())];
  if (!/multipart/.test(type)) return bytes.toString('latin1');
  const form = await new Response(bytes, { headers: { 'content-type': type } }).formData();
  return Promise.all([...form].map(async ([name, part]) =>
    typeof part === 'string' ? [name, part] : [name, part.name, Buffer.from(await part.arrayBuffer()).toString('hex')]));
}

let seen = [];
const server = http.createServer(async (request, response) => {
  if (request.url === '/seen') {
    response.end(JSON.stringify(seen));
    seen = [];
    return;
  }

  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  const { pathname, searchParams } = new URL(request.url, 'http://host');
  const type = request.headers['content-type'];
  const headers = Object.entries({ ...request.headers, ...type && { 'content-type': type.replace(/; *boundary.*/, '') } });
  seen.push(JSON.stringify([
    request.method, decodeURIComponent(pathname), [...searchParams],
    headers.filter(header => !isDefault(header)).sort(), await read(Buffer.concat(chunks), type),
  ]));
  response.writeHead(request.method === 'POST' ? 201 : 200, { 'Content-Type': 'application/json', 'X-Ticket': 'T-9' })
    .end(JSON.stringify({ token: 'fresh-token', state: 'paid', items: [{ id: 7 }], 'next-page': 'two' }));
}).listen(0, '127.0.0.1', () => console.log(server.address().port));
process.stdin.on('end', () => process.exit()).resume();
