import { expect, test, vi } from "vitest";
import { definitionOf } from "../../query/cache/definition.ts";
import { entriesOf } from "../../query/cache/cache.ts";
import { observe } from "../../query/cache/observe.ts";
import { hydrate } from "../../query/router-port.ts";
import { setRouteTable } from "../../routing/remote/route-table.ts";
import { serverQuery } from "../../routing/remote/server-query.ts";
import { liveEntries } from "./live-entries.ts";

test("a live route's query without tags is left out, with one warning", () => {
  const tagsByName = { bare: [], tagged: ["board"], still: [] };
  setRouteTable(Object.keys(tagsByName).map((id) => ({ id, path: id, queries: [id] })));
  for (const [name, tags] of Object.entries(tagsByName)) {
    const { query } = serverQuery(name);
    hydrate(query, [{}], { payload: name, age: 0, tags });
    observe(entriesOf(definitionOf(query))[0], () => {});
  }
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const names = () => liveEntries({ state: { matches: [] } }, ["bare", "tagged"]).map(({ server }) => server.name);
  expect([names(), names()]).toEqual([["tagged"], ["tagged"]]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Query "bare" is on a live route'));
});
