import { expect } from "../harness/index.ts";
import { test } from "./app.ts";

const BROWSER = { "User-Agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" };
const NOT_STORED = { "cache-control": "private, no-store" };
const PUBLIC = { "cache-control": "public, max-age=600, s-maxage=600", "x-accel-expires": "600" };
const ADA = { Cookie: "user=ada" };

const get = (address: string, headers = {}) =>
  fetch(address, { headers: { ...BROWSER, ...headers }, redirect: "manual" });

/** All that a response says to caches, but for `Vary`. */
function caching(response: Response) {
  return Object.fromEntries([...response.headers].filter(([name]) => /control|expires|etag|modified/.test(name)));
}

const vary = (response: Response) => response.headers.get("Vary")?.split(", ") ?? [];

// The app asks every cache to keep each of these: by a route's `headers`, the root's middleware, or `entry.server`.
const kinds = {
  document: { address: "page/*", status: 200 },
  "document, by middleware": { address: "page/*?public=root", status: 200 },
  "document, by the entry": { address: "page/*?public=entry", status: 200 },
  data: { address: "page/*.data", status: 200 },
  "data, by middleware": { address: "page/*.data?public=root", status: 200 },
  "data, by handleDataRequest": { address: "page/*.data?public=entry", status: 200 },
  resource: { address: "resource/*", status: 200 },
  "error page": { address: "error/*?public=root", status: 404 },
  "error data": { address: "error/*.data?public=entry", status: 404 },
  redirect: { address: "redirect/*?public=root", status: 301 },
  "redirect of data": { address: "redirect/*.data?public=entry", status: 202 },
};

const personal = [
  { name: "read a signed-in session", cause: "session", headers: ADA },
  { name: "passed a guard", area: "guarded", cause: "nothing", headers: ADA },
  { name: "failed to read the session", cause: "session", headers: { Cookie: "user=broken" } },
  { name: "forwarded a cookie", cause: "forwarding", headers: { Cookie: "cart=7" } },
  { name: "forwarded a token", cause: "forwarding", headers: { Authorization: "Bearer 7" } },
  { name: "read a cookie in a query", cause: "cookie", headers: { Cookie: "cart=7" } },
  { name: "read a token in a query", cause: "authorization", headers: { Authorization: "Bearer 7" } },
  { name: "copied its headers in a query", cause: "all-headers", headers: { Cookie: "cart=7" } },
  { name: "gained a cookie", cause: "new-cookie", headers: {} },
  { name: "made a personal request in process", cause: "inner-session", headers: {} },
];

const shared = [
  { name: "a guest without cookies", cause: "nothing", headers: {} },
  { name: "a guest whose cookies only the session reads", cause: "session", headers: { Cookie: "a=1" }, by: "Cookie" },
  { name: "a guest whose cookies are left out", cause: "omitting", headers: { Cookie: "a=1" } },
  { name: "a guest with nothing to forward", cause: "forwarding", headers: {}, by: "Cookie" },
  { name: "a guest with no cookie to read", cause: "cookie", headers: {}, by: "Cookie" },
  { name: "a guest with no token to read", cause: "authorization", headers: {}, by: "Authorization" },
];

for (const { name, area = "open", cause, headers } of personal) {
  test(`no cache may keep the answer to a request that ${name}`, async ({ baseURL }) => {
    for (const [kind, { address, status }] of Object.entries(kinds)) {
      const response = await get(`${baseURL}/${area}/${address.replace("*", cause)}`, headers);
      await response.text();
      expect.soft([response.status, caching(response)], kind).toEqual([status, NOT_STORED]);
    }
  });
}

for (const { name, cause, headers, by } of shared) {
  test(`what is public stays so for ${name}`, async ({ baseURL }) => {
    for (const [kind, { address, status }] of Object.entries(kinds)) {
      const response = await get(`${baseURL}/open/${address.replace("*", cause)}`, headers);
      const isPage = (await response.text()).includes("<html");
      expect.soft([response.status, caching(response)], kind).toMatchObject([status, PUBLIC]);
      if (by) expect.soft(vary(response), kind).toContain(by);
      expect.soft(vary(response).includes("Cookie"), kind).toBe(isPage || by === "Cookie");
    }
  });
}

test("data that owes nothing to a signed-in visitor stays public, while their page does not", async ({ baseURL }) => {
  expect(caching(await get(`${baseURL}/open/page/nothing.data`, ADA))).toMatchObject(PUBLIC);
  expect(caching(await get(`${baseURL}/open/resource/nothing`, ADA))).toMatchObject(PUBLIC);
  expect(caching(await get(`${baseURL}/open/page/nothing`, ADA))).toEqual(NOT_STORED);
});

test("the session and a refusal are never stored", async ({ baseURL }) => {
  for (const step of ["root", "entry"]) {
    for (const headers of [{}, ADA, { Cookie: "user=broken" }]) {
      expect(caching(await get(`${baseURL}/__session.data?public=${step}`, headers))).toEqual(NOT_STORED);
    }
    for (const address of ["page/nothing", "page/nothing.data", "resource/nothing"]) {
      const response = await get(`${baseURL}/guarded/${address}?public=${step}`);
      expect([response.status, caching(response)]).toEqual([403, NOT_STORED]);
    }
  }
});

test("a public parent's 404 does not make its private child's data public", async ({ baseURL }) => {
  const response = await get(`${baseURL}/missing.data`, ADA);
  expect([response.status, caching(response)]).toEqual([404, NOT_STORED]);
  expect(await response.text()).toContain("secret of ada");
});

test("a page that no route matches follows the same rules", async ({ baseURL }) => {
  expect(caching(await get(`${baseURL}/nowhere?public=entry`, ADA))).toEqual(NOT_STORED);
  const guest = await get(`${baseURL}/nowhere?public=entry`);
  expect([guest.status, caching(guest), vary(guest).includes("Cookie")]).toMatchObject([404, PUBLIC, true]);
});

test("a plain loader's own cookie makes its answer personal, and one that it reads makes it vary", async ({
  baseURL,
}) => {
  expect(caching(await get(`${baseURL}/inner/new-cookie`))).toEqual(NOT_STORED);
  const reading = await get(`${baseURL}/inner/cookie`, { Cookie: "theme=dark" });
  expect([caching(reading), vary(reading).includes("Cookie")]).toMatchObject([PUBLIC, true]);
});

test("work that goes on after the headers have left counts as personal", async ({ baseURL }) => {
  const streamed = async (address: string, headers = {}) => {
    const response = await get(baseURL + address, headers);
    await get(`${baseURL}/inner/resume`);
    return { caching: caching(response), vary: vary(response), text: await response.text() };
  };
  const notStored = (text: string) => ({ caching: NOT_STORED, text: expect.stringContaining(text) });
  expect(await streamed("/streamed/session.data", ADA)).toMatchObject(notStored("ada"));
  expect(await streamed("/streamed/forwarding", { Cookie: "cart=7" })).toMatchObject(notStored("cart=7"));
  expect(await streamed("/deferred.data", ADA)).toMatchObject(notStored("ada"));
  expect(await streamed("/streamed/session.data")).toMatchObject({
    caching: PUBLIC,
    vary: expect.arrayContaining(["Cookie", "Authorization"]),
  });
});

test("a private route may allow the browser's cache, for the same cookies only", async ({ baseURL }) => {
  for (const ending of ["", ".data"]) {
    for (const address of ["/own/keeps", "/careless"]) {
      const response = await get(baseURL + address + ending, ADA);
      expect(caching(response)).toEqual({ "cache-control": "private, max-age=600" });
      expect(vary(response)).toContain("Cookie");
    }
    const inheriting = await get(`${baseURL}/own/inherits${ending}`, ADA);
    expect(inheriting.headers.get("Cache-Control")).toBe("private, no-store");
  }
});

test("a guest's page that may come back after a 304 asks for the visitor, and keeps varying", async ({ baseURL }) => {
  expect(await (await get(`${baseURL}/validated`)).text()).toContain("guest:true");
  const unchanged = await get(`${baseURL}/validated`, { "If-None-Match": '"v1"' });
  expect([unchanged.status, vary(unchanged)]).toEqual([304, ["Accept-Language", "Cookie"]]);
});
