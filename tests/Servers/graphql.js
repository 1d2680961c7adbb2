// The reference GraphQL server. It prints its port, and ends when its input is closed.
const http = require('node:http');
const { buildSchema } = require('graphql');
const { createHandler } = require('graphql-http/lib/use/http');

const schema = buildSchema(`
  input Filter { tags: [String!]!, limit: Int }
  type Book { id: ID!, title: String!, broken: String }
  type Query { book(id: ID!): Book, echo(text: String, filter: Filter): String, token: String, silent: String }
  type Mutation { add(title: String!): Book }
`);

let requests = 0;
const bookOf = (id, title) => ({ id, title, broken: () => { throw new Error('The shelf fell'); } });
const rootValue = {
  book: ({ id }) => bookOf(id, `Book ${id}`),
  echo: ({ text, filter }) => text ?? JSON.stringify(filter),
  token: (_, { authorization }) => { throw new Error(`Refused ${authorization}`); },
  silent: () => new Promise(() => {}),
  add: ({ title }) => bookOf(7, title),
};
const handle = createHandler({ schema, rootValue, context: request => ({ ...request.headers }) });

const server = http.createServer((request, response) => {
  if (request.url === '/graphql') {
    requests++;
    return handle(request, response);
  }

  response.end(request.url === '/count' ? `${requests}` : '<html>Please log in</html>');
  requests = 0;
});
server.listen(Number(process.argv[2] ?? 0), '127.0.0.1', () => console.log(server.address().port));
process.stdin.on('end', () => process.exit()).resume();
