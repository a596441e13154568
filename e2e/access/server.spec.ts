import { become, ranOnServer } from "../guards/apps.ts";
import { expect } from "../harness/index.ts";
import { inEachMode, protectedOf } from "./apps.ts";

const as = (user) => ({ headers: { Cookie: `user=${user}` }, maxRedirects: 0 });
const batch = (...calls) =>
  `_layers=${encodeURIComponent(JSON.stringify({ calls: calls.map(([name, address]) => ({ name, address })) }))}`;

// Each way in: the method, the address, and what runs for a visitor who is admitted.
const waysInto = (area, at) => [
  ["GET", `${at}/log`, "log"],
  ["GET", `${at}/chart`, "chart"],
  ["GET", `${at.replace(area, area.toUpperCase())}/Log/`, "log"],
  ["GET", `${at}/log.data?_routes=${area}-log`, "log"],
  ["GET", `${at}/log.data?_routes=${area}-log&_only=0`, "log"],
  ["POST", `${at}/log`, "action"],
  ["GET", `${at}/plain.data?_routes=${area}-plain`, "loader"],
  ["POST", `${at}/plain.data`, "action"],
  ["GET", `${at}/export`, "export"],
  ["GET", `/open/1.data?${batch([`${area}-log`, `${at}/log`])}`, "log"],
  ["GET", `/__session.data?${batch([area, at])}`, "voyage"],
  ["POST", `${at}.data?${batch()}&_mutation=${area}.rename`, "rename"],
  ["POST", `${at}?_mutation=${area}.rename&_route=${at}`, "rename"],
  ["POST", `/forms/1?_mutation=${area}.rename&_route=${at}`, "rename"],
];

// The area "voyage" has a fallback, and "convoy" has none.
const table = [
  { visitor: "a guest", user: "", id: "1", voyage: /\/login\?returnTo=[^&"]+("|$)/, convoy: 403 },
  { visitor: "a stranger to the record", user: "sam", id: "1", voyage: /&refused=1/, convoy: 403 },
  { visitor: "an allow that gives no true", user: "kay", id: "truthy", voyage: /&refused=1/, convoy: 403 },
  { visitor: "an allow that throws", user: "kay", id: "throws", voyage: 500, convoy: 500 },
  { visitor: "an allow that hides the record", user: "kay", id: "hidden", voyage: 404, convoy: 404 },
  { visitor: "one of the crew", user: "cleo", id: "1", voyage: 200, convoy: 200 },
];

inEachMode((test, mode) => {
  test.beforeEach(({ request }) => request.post("/api/reset"));

  for (const { visitor, user, id, ...outcomes } of table) {
    test(`${visitor}, by every request`, async ({ request }) => {
      for (const [area, outcome] of Object.entries(outcomes)) {
        for (const [method, address, work] of waysInto(area, `/${area}/${id}`)) {
          const way = `${method} ${decodeURIComponent(address)}`;
          const form = method === "POST" ? { title: "x" } : undefined;
          const response = await request.fetch(address, { method, form, ...as(user) });
          const [body, ran] = [await response.text(), await ranOnServer(request)];
          expect.soft(response.headers()["cache-control"], way).toContain("no-store");
          if (outcome === 200) {
            expect.soft(response.status(), way).toBeLessThan(400);
            expect.soft(ran, way).toEqual(expect.arrayContaining(["server middleware", `server ${work}`]));
            continue;
          }
          expect.soft(user ? protectedOf(ran) : ran, way).toEqual([]);
          expect.soft(body, way).not.toMatch(mode === "dev" ? /secret/ : /secret|ledger is down/);
          // A batch holds each call's failure in its body.
          if (typeof outcome !== "number") expect.soft(response.headers().location ?? body, way).toMatch(outcome);
          else if (!address.includes("_layers")) expect.soft(response.status(), way).toBe(outcome);
        }
      }
    });
  }

  test("a mutation's own allow adds to its route's", async ({ request }) => {
    const remove = async (user, id = "1") => {
      await request.post(`/convoy/${id}.data?${batch()}&_mutation=convoy.remove`, as(user));
      return ranOnServer(request);
    };
    const passed = ["server allow crew", "server middleware", "server allow captain"];
    expect(await remove("kay", "foreign")).toEqual(["server allow crew"]);
    expect(await remove("cleo")).toEqual(passed);
    expect(await remove("kay")).toEqual([...passed, "server remove"]);
  });

  test("rules run outermost first, and roles before allow", async ({ request }) => {
    const open = async (user, id = "1") => {
      const response = await request.get(`/convoy/${id}/safe.data?_routes=convoy-safe`, as(user));
      return [response.status(), ...(await ranOnServer(request))];
    };
    expect(await open("kay", "foreign")).toEqual([403, "server allow crew"]);
    expect(await open("cleo")).toEqual([403, "server allow crew", "server middleware"]);
    expect(await open("kay")).toEqual([200, "server allow crew", "server middleware", "server allow captain"]);
  });

  test("a batch answers its allowed calls, and only those", async ({ request }) => {
    const calls = [
      ["convoy-log", "/convoy/foreign/log"],
      ["open", "/open/7"],
      ["harbour", "/docks/1"],
      ["convoy", "/convoy/throws"],
    ];
    const body = await (await request.get(`/open/7.data?${batch(...calls)}`, as("cleo"))).text();
    expect(protectedOf(await ranOnServer(request)).sort()).toEqual(["server port 7", "server tide"]);
    expect(body.match(/secret \w+|port 7/g)!.sort()).toEqual(["port 7", "secret tide"]);
  });

  test("a name runs nothing at an address that is not its route's", async ({ request }) => {
    const addresses = ["/open/1", "/bare/1", "/", "/nowhere", "/convoy", "/convoy/1/../../open/1", "/voyage/1/log"];
    for (const address of addresses) {
      const calls = ["convoy", "convoy-log", "convoy (access)", "harbour"].map((name) => [name, address]);
      const read = await request.get(`/open/1.data?${batch(...calls)}`, as("kay"));
      const written = await request.post(`/open/1?_mutation=convoy.remove&_route=${address}`, as("kay"));
      expect([await read.text(), written.status()], address).toEqual([expect.not.stringContaining("secret"), 404]);
    }
    // Neither a mutation nor a query that runs in the browser is among a batch's names.
    const unlisted = ["convoy.remove", "convoy-chart", "constructor"].map((name) => [name, "/convoy/1/chart"]);
    await request.get(`/open/1.data?${batch(...unlisted)}`, as("kay"));
    const byGet = await request.get(`/convoy/1.data?${batch()}&_mutation=convoy.remove`, as("kay"));
    expect(byGet.status()).toBe(405);
    expect(await ranOnServer(request)).toEqual([]);
  });

  test("a route with allow and no query, and a pathless layout, refuse a document", async ({ request }) => {
    for (const address of ["/bare/1", "/docks/1"]) {
      const statuses = ["", "sam", "cleo"].map(async (user) => (await request.get(address, as(user))).status());
      expect(await Promise.all(statuses), address).toEqual([403, 403, 200]);
    }
  });

  test("a fallback that sends the visitor straight back causes no loop", async ({ page }) => {
    await become(page, "sam");
    const response = await page.request.get("/looping/1", { maxRedirects: 6 });
    expect(response.status()).toBe(403);
  });

  test("useCan is right in the server's HTML", async ({ request }) => {
    expect(await (await request.get("/voyage/1", as("kay"))).text()).toContain("may remove: true");
    expect(await (await request.get("/voyage/1", as("cleo"))).text()).toContain("may remove: false");
  });

  test("a page's cursor is checked before the query runs", async ({ request }) => {
    for (const range of [{ from: "1; drop", count: 1 }, { from: { $gt: 0 }, count: 1 }, { count: 1e6 }]) {
      const params = { _layers: JSON.stringify({ calls: [{ name: "feed", address: "/feed", range }] }) };
      expect(await (await request.get("/feed.data", { params })).text()).toContain("400");
    }
    expect(await ranOnServer(request)).toEqual([]);
  });
});
