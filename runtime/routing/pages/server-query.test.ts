import { afterEach, expect, test, vi } from "vitest";
import { loadEntry, resetQueryPubs } from "../../query/router-port.ts";
import { app } from "../app.ts";
import { onServer } from "./server-query.ts";

// A server that answers with the path it was asked for.
vi.mock("../../wire/server-call.ts", () => ({
  callServer: async (url) => ({ seeds: [{ payload: url.pathname, tags: [] }] }),
}));

afterEach(() => {
  vi.unstubAllGlobals();
  delete app.router;
});

test("the open page keeps its own address while it has no entry and another is visited", async () => {
  const { query, visit } = onServer.standIn("person", "person", 0);
  app.router = { state: { loaderData: { person: { $args: { id: "1" } } } } };
  visit({ id: "1" }, "http://app.test/people/1");
  resetQueryPubs();
  // On Back, the browser's address changes before the router's does.
  vi.stubGlobal("location", { href: "http://app.test/people/2" });
  visit({ id: "2" }, location.href);
  expect(await loadEntry(query, [{ id: "1" }])).toBe("/people/1");
  expect(await loadEntry(query, [{ id: "2" }])).toBe("/people/2");
});

test("a cached entry is refreshed from the address that asked for it", async () => {
  const { query, visit } = onServer.standIn("film", "film", 0);
  for (const id of ["1", "2"]) {
    visit({ id }, `http://app.test/films/${id}`);
    await loadEntry(query, [{ id }]);
  }
  expect(await loadEntry(query, [{ id: "1" }], { force: true })).toBe("/films/1");
});
