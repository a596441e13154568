import { createRequestHandler, type ServerBuild, UNSAFE_decodeViaTurboStream as decode } from "react-router";
import { expect, test } from "vitest";
import { sendableSession } from "./sendable-session.ts";

class Team {
  founded = new Date(0);
  notify = () => {};
  get size() {
    return 1;
  }
}

/** A value as React Router brings it to the browser on a click. */
async function afterClick(value: unknown) {
  const routes = { root: { id: "root", path: "*", module: { loader: () => value } } };
  const build = { ssr: true, future: {}, routeDiscovery: {}, routes, entry: { module: {} } };
  const response = await createRequestHandler(build as unknown as ServerBuild)(new Request("http://a.invalid/a.data"));
  const decoded = await decode(response.body!, globalThis);
  return (decoded.value as { root: { data: unknown } }).root.data;
}

test("a document gets the session that a click gets", async () => {
  const team = new Team();
  const session = { id: 1, roles: ["a"], team, all: [new Map([["a", new Set([team, 1n])]])], home: /a/, self: {} };
  session.self = session;
  const sent = sendableSession(session) as typeof session;
  expect(sent).toStrictEqual(await afterClick(session));
  expect(sent.team).toStrictEqual({ founded: new Date(0), notify: undefined });
  expect(sent.self).toBe(sent);
});

test.each([
  [{ list: [1, Symbol("a")] }, '"session.list[1]" is a symbol'],
  [{ byName: new Map([["a", { later: Promise.resolve() }]]) }, '"session.byName[a].later" is a promise'],
  [{ last: new Error("secret") }, '"session.last" is an error'],
  [JSON.parse('{ "__proto__": {} }'), '"session.__proto__"'],
])("what cannot be sent is named by its path", (fields, message) => {
  expect(() => sendableSession({ roles: [], ...fields })).toThrow(message);
});
