// A WebSocket server on npm's ws, and a few event streams, for what the practice server never does.
// Given a PEM file, it prints its plain port and its TLS port, and ends when its standard input closes.
const fs = require('node:fs');
const http = require('node:http');
const https = require('node:https');
const { WebSocketServer } = require('ws');

const closes = [];

const sockets = {
  '/echo': socket => socket.on('message', (data, binary) => socket.send(data, { binary })),
  '/headers': (socket, request) => socket.send(JSON.stringify({ ...request.headers, protocol: socket.protocol })),
  '/fragments': socket => {
    // The cut falls inside a character, and a ping comes between the halves.
    const bytes = Buffer.from('caf\u00e9');
    socket.send(bytes.subarray(0, 4), { binary: false, fin: false });
    socket.ping();
    socket.send(bytes.subarray(4), { binary: false, fin: true });
  },
  '/burst': (socket, request, query) => {
    for (let number = 1; number <= query.get('count'); number++) socket.send(`${number}`);
    socket.send('end');
  },
  '/slow': socket => socket.on('message', data => setTimeout(() => socket.send(`${data}`), 200)),
  '/close': (socket, request, query) => socket.on('message', () => {
    if (query.has('last')) socket.send(query.get('last'));
    socket.close(Number(query.get('code')), query.get('reason') ?? '');
  }),
  '/cut': socket => socket.on('message', () => socket.terminate()),
  '/huge': socket => socket.send(Buffer.alloc(16 * 1024 * 1024 + 1)),
  '/deaf': socket => socket.pause(),
  '/noted': socket => socket.on('close', code => closes.push(code)),
};

const streams = {
  '/lines': response => response.end(
    '\ufeff: hello\r\nevent: note\r\nid: 7\r\ndata: a\r\ndata: b\r\n\r\ndata: c\n\ndata: unfinished'),
  '/resume': (response, request) => {
    const last = Number(request.headers['last-event-id'] ?? 0);
    response.end(`retry: 10\nid: ${last + 1}\ndata: ${last + 1}\n\n`);
  },
  '/endless': response => response.write('data: ' + 'x'.repeat(17 * 1024 * 1024)),
};

const server = http.createServer((request, response) => {
  if (streams[request.url]) {
    response.setHeader('Content-Type', 'text/event-stream');
    streams[request.url](response, request);
  } else {
    response.end(JSON.stringify(closes));
  }
});

const pem = fs.readFileSync(process.argv[2]);
const secure = https.createServer({ key: pem, cert: pem });

for (const each of [server, secure]) {
  const upgrades = new WebSocketServer({ server: each, handleProtocols: offered => [...offered].pop() });
  upgrades.on('headers', headers => headers.push('Set-Cookie: shard=7; Path=/'));
  upgrades.on('connection', (socket, request) => {
    const address = new URL(request.url, 'http://localhost');
    socket.on('error', () => {});
    sockets[address.pathname](socket, request, address.searchParams);
  });
}

server.listen(0, '127.0.0.1', () => {
  console.log(server.address().port);
  secure.listen(0, '127.0.0.1', () => console.log(secure.address().port));
});
process.stdin.on('end', () => process.exit()).resume();
