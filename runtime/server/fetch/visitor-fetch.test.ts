import { createContext, redirect, RouterContextProvider } from "react-router";
import { afterEach, expect, test, vi } from "vitest";
import { app } from "../../routing/app.ts";
import { createScope } from "../request-scope.ts";

const VISITOR = { Cookie: "user=leia", Authorization: "Bearer leia", "Accept-Language": "de", "X-Other": "1" };

// A visitor's scope in an app whose routes are `route`, with a network that records what it is asked.
function visit(route, { session = undefined, api = undefined, context = new RouterContextProvider() } = {}) {
  const network = [];
  vi.stubGlobal("fetch", async (input, init) => (network.push(new Request(input, init)), new Response("network")));
  const inside = [];
  const server = {
    session,
    api,
    answer(request, context, caller) {
      inside.push(request);
      return route(request, createScope(server, request, context, undefined, caller));
    },
  };
  const request = new Request("http://shop.test/people/1", { headers: VISITOR });
  return { scope: createScope(server, request, context), inside, network };
}

const ok = () => new Response("inside");
const namesOf = (request) => [...request.headers.keys()];
const pathOf = (request) => new URL(request.url).pathname;

afterEach(() => {
  vi.unstubAllGlobals();
  Object.assign(app, { basename: "", api: undefined });
});

test("a relative address is answered in process, with the visitor's credentials and preferences", async () => {
  const { scope, inside, network } = visit(ok);
  await scope.fetch("/api/me?full");
  await scope.fetch("2", { credentials: "omit" });
  expect(inside.map(({ url }) => url)).toEqual(["http://shop.test/api/me?full", "http://shop.test/people/2"]);
  expect(inside.map(namesOf)).toEqual([
    ["accept", "accept-language", "authorization", "cookie", "x-layers-page"],
    ["accept", "accept-language", "x-layers-page"],
  ]);
  expect(network).toEqual([]);
});

test.each([
  "http://other.test/api",
  "//other.test/api",
  "/\\other.test/api",
  "http://shop.test/api",
  new URL("http://shop.test/api"),
])("%s goes to the network with nothing of the visitor", async (address) => {
  const { scope, inside, network } = visit(ok);
  await scope.fetch(address);
  expect([inside, network.map(namesOf)]).toEqual([[], [[]]]);
});

test("an address gets the basename once, unless it is the API's", async () => {
  Object.assign(app, { basename: "/shop", api: { path: "/api" } });
  const { scope, inside } = visit(ok, { api: (request) => new Response(pathOf(request)) });
  for (const address of ["/list", "/shop/list", "/apiary"]) await scope.fetch(address);
  expect(inside.map(pathOf)).toEqual(["/shop/list", "/shop/list", "/shop/apiary"]);
  expect(await (await scope.fetch("/api/list")).text()).toBe("/api/list");
});

test("redirects are followed as a browser would, and credentials stop at the app's edge", async () => {
  const { scope, inside, network } = visit((request) => {
    if (pathOf(request) === "/a") return redirect("/b", 307);
    return redirect(pathOf(request) === "/b" ? "http://shop.test/c" : "http://other.test/d", 303);
  });
  await scope.fetch("/a", { method: "POST", body: "text", headers: { Authorization: "Bearer own" } });
  const steps = [...inside, ...network].map((request) => `${request.method} ${pathOf(request)}`);
  expect(steps).toEqual(["POST /a", "POST /b", "GET /c", "GET /d"]);
  expect(await inside[1].text()).toBe("text");
  expect(network.map(namesOf)).toEqual([[]]);
});

test("a string handler that redirects to its own origin keeps the visitor's cookies", async () => {
  Object.assign(app, { api: { path: "/api" } });
  const { scope, inside } = visit(ok, { api: "http://api.test:4000" });
  const seen = [];
  vi.stubGlobal("fetch", async (address, { headers }) => {
    seen.push(`${address} ${headers.get("Cookie")}`);
    return seen.length === 1 ? redirect("http://api.test:4000/v2/me") : ok();
  });
  const response = await scope.fetch("/api/me");
  expect(seen).toEqual(["http://api.test:4000/api/me user=leia", "http://api.test:4000/v2/me user=leia"]);
  expect([response.redirected, inside]).toEqual([true, []]);
});

test("a body that is a stream cannot be sent again, and says so", async () => {
  const { scope } = visit(() => redirect("/b", 307));
  const body = new Blob(["text"]).stream();
  await expect(scope.fetch("/a", { method: "POST", body })).rejects.toThrow("a stream cannot follow a 307");
});

test("a redirect can be kept or refused, and an endless one fails", async () => {
  const { scope } = visit(() => redirect("/again"));
  expect((await scope.fetch("/a", { redirect: "manual" })).status).toBe(302);
  await expect(scope.fetch("/a", { redirect: "error" })).rejects.toThrow("was redirected more often");
  await expect(scope.fetch("/a")).rejects.toThrow("was redirected more often");
});

test("cookies that are set go to the visitor, and not to the next fetch", async () => {
  const route = (request) => new Response("", { headers: { "Set-Cookie": `at=${pathOf(request)}` } });
  const { scope, inside } = visit(route);
  await scope.fetch("/a");
  await scope.fetch("/b", { credentials: "omit" });
  await scope.fetch("/c");
  expect(scope.notes.cookies).toEqual(["at=/a", "at=/c"]);
  expect(inside[2].headers.get("Cookie")).toBe("user=leia");
});

test("the session runs once for the visitor, and again for other credentials", async () => {
  const session = vi.fn(({ request }) => ({ id: request.headers.get("Cookie"), roles: [] }));
  const { scope } = visit(async (_, inner) => new Response((await inner.session()).id), { session });
  const idFor = async (init = {}) => (await scope.fetch("/me", init)).text();
  expect([await idFor(), await idFor(), await idFor({ headers: { Cookie: "user=han" } })]).toEqual([
    "user=leia",
    "user=leia",
    "user=han",
  ]);
  expect(session).toHaveBeenCalledTimes(2);
});

test("a session function that needs the session fails, and does not hang", async () => {
  const { scope } = visit((_, inner) => inner.session(), { session: ({ fetch }) => fetch("/private") });
  await expect(scope.session()).rejects.toThrow("The session function asked for something that needs the session");
});

test("an inner request reads the outer context, and cannot change it", async () => {
  const key = createContext();
  const context = new RouterContextProvider(new Map([[key, "outer"]]));
  const route = (_, inner) => {
    const before = inner.context.get(key);
    inner.context.set(key, "inner");
    return Response.json([before, inner.context.get(key)]);
  };
  const { scope } = visit(route, { context });
  expect(await (await scope.fetch("/a")).json()).toEqual(["outer", "inner"]);
  expect(context.get(key)).toBe("outer");
});

test("recursion ends even if each address is new", async () => {
  let count = 0;
  const { scope } = visit((_, inner) => inner.fetch(`/page/${++count}`));
  await expect(scope.fetch("/page/0")).rejects.toThrow(/led back to itself: GET \/people\/1 -> GET \/page\/0 -> /);
  expect(count).toBeLessThan(10);
});

test("an abort ends the wait for a route that ignores its signal", async () => {
  const { scope } = visit(() => new Promise(() => {}));
  const controller = new AbortController();
  const answer = scope.fetch("/slow", { signal: controller.signal });
  controller.abort(new Error("Too slow"));
  await expect(answer).rejects.toThrow("Too slow");
});
