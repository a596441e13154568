import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { afterAll, expect, test } from "vitest";
import { createQueryPub, GraphqlError, graphqlQuery } from "./index.ts";

// Both through require, so that they share one copy of graphql.
const require = createRequire(import.meta.url);
const { buildSchema, parse } = require("graphql");
const { createHandler } = require("graphql-http/lib/use/http");

const titles = new Map([["1", "A New Hope"]]);
const handler = createHandler({
  schema: buildSchema(`
    type Query { title(id: ID!): String, broken: String, token: String }
    type Mutation { rename(id: ID!, title: String!): String }
  `),
  context: (request) => ({ token: request.headers.authorization }),
  rootValue: {
    title: ({ id }) => titles.get(id),
    broken: () => Promise.reject(new Error("It broke")),
    token: (_, { token }) => token,
    rename: ({ id, title }) => titles.set(id, title).get(id),
  },
});
const server = createServer((request, response) => {
  if (request.url === "/graphql") handler(request, response);
  else response.writeHead(request.url === "/down" ? 503 : 200).end("<html>");
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => void server.close());

const origin = `http://127.0.0.1:${server.address().port}`;
const endpoint = `${origin}/graphql`;
const run = (fn, ...args) =>
  createQueryPub()
    .createQuery(fn)("q")
    .query(...args);

test("the argument is the variables, and a mutation refreshes by tags", async () => {
  const { createQuery } = createQueryPub();
  const title = createQuery(graphqlQuery(endpoint, "query ($id: ID!) { title(id: $id) }"), { tags: ["film"] })("title");
  const document = "mutation ($id: ID!, $title: String!) { rename(id: $id, title: $title) }";
  const rename = createQuery(graphqlQuery(endpoint, document), { invalidates: ["film"] })("rename", true);
  expect(await title.query({ id: "1", unused: "param" })).toEqual({ title: "A New Hope" });
  await rename.query({ id: "1", title: '") { broken }' });
  expect(await title.query({ id: "1", unused: "param" })).toEqual({ title: '") { broken }' });
});

test("errors reject, with the partial data", async () => {
  const error = await run(graphqlQuery(endpoint, '{ broken title(id: "0") }')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(GraphqlError);
  expect(error).toMatchObject({ message: "It broke", errors: [{ path: ["broken"] }], status: 200 });
  expect(error.data).toEqual({ broken: null, title: null });
});

test("an invalid document rejects with its 400", async () => {
  await expect(run(graphqlQuery(endpoint, "{ nope }"))).rejects.toMatchObject({ name: "GraphqlError", status: 400 });
});

test("headers and the operation's name are sent", async () => {
  const options = { headers: async () => ({ Authorization: "Bearer 1" }), operationName: "B" };
  const document = "query A { broken } query B { token }";
  expect(await run(graphqlQuery(endpoint, document, options))).toEqual({ token: "Bearer 1" });
});

test("an answer that is no GraphQL is a clear failure", async () => {
  const response = await run(graphqlQuery(`${origin}/down`, "{ token }")).catch((thrown) => thrown);
  expect([response.status, await response.text()]).toEqual([503, "<html>"]);
  await expect(run(graphqlQuery(`${origin}/page`, "{ token }"))).rejects.toThrow("Is it a GraphQL endpoint?");
});

test("a parsed document is refused", () => {
  expect(() => graphqlQuery(endpoint, parse("{ token }"))).toThrow("print(it)");
});
