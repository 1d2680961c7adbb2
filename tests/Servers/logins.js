// Servers that others wrote, on loopback: oidc-provider gives tokens, and http-auth asks for Basic and Digest.
// Prints its port, and ends with its input. /counts says what the servers saw since it was last asked.
console.info = console.warn = () => {};

const crypto = require('crypto');
const http = require('http');
const auth = require('http-auth');
const { WebSocketServer } = require('ws');

let counts = {};
const count = name => { counts[name] = (counts[name] ?? 0) + 1; };
const md5 = text => crypto.createHash('md5').update(text).digest('hex');
const guards = {
  '/basic': auth.basic({ realm: 'shop' }, (user, password, done) => done(password === `pässword of ${user}`)),
  '/digest': auth.digest({ realm: 'shop' }, (user, done) => done(md5(`${user}:shop:password of ${user}`))),
};

async function newProvider(issuer) {
  const { default: Provider, errors } = await import('oidc-provider');
  const client = {
    client_secret: 'the s&cret+1',
    grant_types: ['client_credentials', 'password', 'refresh_token'],
    redirect_uris: [],
    response_types: [],
  };
  const provider = new Provider(issuer, {
    clients: [{ ...client, client_id: 'app' }, { ...client, client_id: 'brief' }],
    features: { clientCredentials: { enabled: true }, devInteractions: { enabled: false } },
    scopes: ['api', 'offline_access'],
    clockTolerance: 0,
    rotateRefreshToken: true,
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    ttl: { ClientCredentials: (_, __, { clientId }) => (clientId === 'brief' ? 6 : 3600) },
  });

  // The library leaves the password grant to its users.
  provider.registerGrantType('password', async context => {
    const { params: { username: accountId, password }, client } = context.oidc;
    if (password !== `password of ${accountId}`) throw new errors.InvalidGrant();
    const grantId = await new provider.Grant({ accountId, clientId: client.clientId }).save();
    const token = { accountId, client, grantId, scope: 'offline_access' };
    context.body = {
      access_token: await new provider.AccessToken(token).save(),
      refresh_token: await new provider.RefreshToken(token).save(),
      expires_in: 3600,
    };
  }, ['username', 'password']);
  provider.on('grant.success', context => count(context.oidc.params.grant_type));
  return provider;
}

(async () => {
  const server = http.createServer();
  await new Promise(ready => server.listen(0, '127.0.0.1', ready));
  const provider = await newProvider(`http://127.0.0.1:${server.address().port}`);
  const find = async ({ headers: { authorization } }) => {
    const value = authorization?.replace('Bearer ', '') ?? '';
    const token = await provider.ClientCredentials.find(value) ?? await provider.AccessToken.find(value);
    count(token ? 'accepted' : 'refused');
    return token;
  };

  new WebSocketServer({ server, verifyClient: async ({ req }, done) => done(Boolean(await find(req))) });
  server.on('request', async (request, response) => {
    const answer = (status, body) => response.writeHead(status).end(JSON.stringify(body));
    const { authorization } = request.headers;
    if (request.url === '/counts') {
      answer(200, counts);
      counts = {};
    } else if (request.url === '/api') {
      const token = await find(request);
      answer(token ? 200 : 401, { user: token?.accountId ?? token?.clientId, authorization });
    } else if (guards[request.url]) {
      count(authorization ? 'answered' : 'challenged');
      guards[request.url].check(({ user }) => answer(200, { user, authorization }))(request, response);
    } else {
      provider.callback()(request, response);
    }
  });

  console.log(server.address().port);
  process.stdin.on('end', () => process.exit()).resume();
})();
