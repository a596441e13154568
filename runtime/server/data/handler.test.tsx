import { lazy } from "react";
import { renderToReadableStream, renderToString } from "react-dom/server";
import { createContext, createStaticHandler, data, Outlet, redirect, RouterContextProvider } from "react-router";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createPub, createQuery, type ErrorProps, queryContext, readSession, usePub, useSession } from "../../index.ts";
import { type DataConfig, layerRoutes } from "../../routing/data/index.ts";
import { createDataHandler, type DataHandlerOptions } from "./handler.ts";

vi.mock("../environment.ts", async (original) => ({ ...(await original<object>()), isProduction: () => true }));
afterEach(() => vi.restoreAllMocks());

const Text = ({ data }: { data: string }) => <p>{data}</p>;
const Failure = ({ error }: ErrorProps) => <p>{String((error as Response).status ?? error)}</p>;

function serve(routes: DataConfig["routes"], options: Partial<DataHandlerOptions> = {}) {
  const session: DataConfig["session"] = ({ request }) => {
    const id = request.headers.get("Cookie");
    return id ? { id, roles: [id] } : null;
  };
  const handle = createDataHandler(
    createStaticHandler(layerRoutes({ session, defaults: { error: Failure }, routes })),
    {
      render: ({ app, script }) => `${renderToString(app)}<script>${script}</script>`,
      ...options,
    },
  );
  return (path: string, user = "", init: RequestInit = {}, context?: RouterContextProvider) =>
    handle(new Request(`http://app.invalid${path}`, { headers: { Cookie: user }, ...init }), context);
}

function handedOver(html: string) {
  const window = {};
  new Function("globalThis", /<script>(.*?)<\/script>/s.exec(html)![1]!)(window);
  return Reflect.get(window, "__staticRouterHydrationData");
}

test("without the handler, a server runs no query and nothing private", async () => {
  const ran = vi.fn();
  const routes = [
    { name: "still", path: "still", component: () => <p /> },
    { name: "open", path: "open", query: ran },
    { name: "admin", path: "admin", roles: ["admin"], children: [{ path: "plain", loader: ran, action: ran }] },
  ];
  const handler = createStaticHandler(layerRoutes({ session: () => ({ roles: ["admin"] }), routes }));
  for (const [path, method] of [["still"], ["open"], ["admin/plain"], ["admin/plain", "POST"]]) {
    const context = await handler.query(new Request(`http://app.invalid/${path}`, { method }));
    expect(context).toMatchObject({ statusCode: 500 });
    expect(String(Object.values(Reflect.get(context, "errors")))).toContain("createDataHandler");
  }
  expect(ran).not.toHaveBeenCalled();
});

test("requests that overlap share no pub, query or session, also in a streamed render", async () => {
  const state = createPub({ names: [] as string[] });
  const users = ["ada", "bob", "eve"];
  const waiting: (() => void)[] = [];
  async function query() {
    const user = queryContext().request!.headers.get("Cookie")!;
    state.names.push(user);
    await new Promise<void>((resolve) => waiting.push(resolve) === users.length && waiting.reverse().map((go) => go()));
    return user;
  }
  const Page = ({ data }: { data: string }) => <p>{[data, usePub(state).names, useSession()?.id].join()}</p>;
  const get = serve([{ name: "me", index: true, query, component: Page }], {
    render: ({ app }) => renderToReadableStream(app),
  });
  const pages = await Promise.all(users.map(async (user) => (await get("/", user)).text()));
  expect(pages).toEqual(users.map((user) => `<p>${user},${user},${user}</p>`));
});

test("the browser gets a query's values whole, a plain loader's as JSON, and no markup", async () => {
  const payload = { at: new Date(0), ids: new Set([1n]), text: "</script><!--" };
  const page = { name: "page", index: true, query: () => payload, component: () => <p /> };
  const get = serve([{ id: "plain", loader: () => ({ at: new Date(0), text: "</script>" }), children: [page] }]);
  const { loaderData } = handedOver(await (await get("/")).text());
  expect(loaderData.page.entries.page.payload).toEqual(payload);
  expect(loaderData.plain).toEqual({ at: "1970-01-01T00:00:00.000Z", text: "</script>" });
});

test("production logs the errors of queries, pages and resources, and shows none", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const fail = () => {
    throw new Error("password");
  };
  const children = [
    { name: "query", path: "query", query: fail, component: Text },
    { name: "render", path: "render", component: fail },
  ];
  const Shell = () => (
    <main>
      <Outlet />
    </main>
  );
  const get = serve([
    { name: "shell", component: Shell, children },
    { path: "resource", loader: fail },
  ]);
  for (const path of ["/query", "/render", "/resource"]) {
    log.mockClear();
    const response = await get(path);
    const text = await response.text();
    expect([response.status, text.includes("password")]).toEqual([500, false]);
    expect(text).toContain(path === "/resource" ? "Unexpected" : "<main><p>Error: Unexpected Server Error</p></main>");
    expect(log.mock.calls).toEqual([[new Error("password")]]);
  }
});

test("a page has its loaders' headers, and every cookie", async () => {
  const headers = { "X-Own": "parent", "Set-Cookie": "a=1" };
  const child = { path: "open", loader: () => Response.json(1, { headers: { "Set-Cookie": "b=2" } }), element: <p /> };
  const page = (await serve([{ loader: () => data(null, { headers }), children: [child] }])("/open")).headers;
  expect([page.get("X-Own"), page.get("Content-Type")]).toEqual(["parent", "text/html; charset=utf-8"]);
  expect(page.getSetCookie()).toEqual(["a=1", "b=2"]);
});

describe("caching", () => {
  const causes = {
    nothing: () => "",
    session: () => readSession().catch(() => null),
    forwarding: () => queryContext().fetch("/inner"),
    cookie: () => queryContext().request!.headers.get("Cookie"),
    "new-cookie": () => queryContext().fetch("/inner?set"),
  };
  const acting = createQuery(async (cause: string) => void (await causes[cause]()))("acting");
  const endings = {
    page: () => null,
    resource: () => Response.json(1),
    error: () => Promise.reject(data(null, 404)),
    redirect: () => redirect("/"),
  };
  const kinds = () =>
    Object.entries(endings).map(([kind, end]) => ({
      path: `${kind}/:cause`,
      loader: ({ params }) => acting.query(params.cause).then(end),
      ...(kind !== "resource" && { element: <p />, errorElement: <p /> }),
    }));
  const publish = async (_, next) => {
    const { headers } = await next();
    headers.set("Cache-Control", "public, max-age=60");
    headers.set("Vercel-CDN-Cache-Control", "max-age=60");
  };
  const inner = ({ url }) => new Response("", { headers: url.search ? { "Set-Cookie": "a=1" } : {} });
  const session = ({ request }) => {
    const id = request.headers.get("Cookie");
    if (id === "broken") throw new Error("The store is down.");
    return id === "ada" ? { id, roles: ["member"] } : null;
  };
  const NOT_STORED = ["private, no-store", null];

  test.each([
    ["open", "session", "ada", NOT_STORED],
    ["open", "session", "broken", NOT_STORED],
    ["open", "forwarding", "cart=1", NOT_STORED],
    ["open", "cookie", "cart=1", NOT_STORED],
    ["open", "new-cookie", "", NOT_STORED],
    ["guarded", "nothing", "ada", NOT_STORED],
    ["guarded", "nothing", "", NOT_STORED],
    ["open", "session", "cart=1", ["public, max-age=60", "max-age=60"]],
  ])("%s routes, %s, with the cookie %j", async (area, cause, cookie, expected) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const children = [
      { path: "open", children: kinds() },
      { name: "guarded", path: "guarded", roles: ["member"], children: kinds() },
    ];
    const get = serve(
      [
        { middleware: [publish], children },
        { path: "inner", loader: inner },
      ],
      { session },
    );
    for (const kind of Object.keys(endings)) {
      const { headers } = await get(`/${area}/${kind}/${cause}`, "", { headers: cookie ? { Cookie: cookie } : {} });
      expect([headers.get("Cache-Control"), headers.get("Vercel-CDN-Cache-Control")], kind).toEqual(expected);
      if (expected !== NOT_STORED) expect(headers.get("Vary"), kind).toBe("Cookie");
    }
  });
});

test("a write from another site reaches no page and no named route, unless its origin is allowed", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const action = vi.fn(() => null);
  const get = serve(
    [
      { name: "page", path: "page", action, component: () => <p /> },
      { name: "hook", path: "hook", action },
      { path: "plain-page", action, element: <p />, children: [{ index: true, loader: () => null }] },
      { path: "cors", action },
    ],
    { allowedActionOrigins: ["*.shop.test"] },
  );
  const post = async (path: string, headers = {}) => (await get(path, "", { method: "POST", headers })).status;
  for (const path of ["/page", "/hook", "/plain-page"]) {
    action.mockClear();
    for (const Origin of ["https://other.test", "null"]) expect(await post(path, { Origin }), path).toBe(400);
    expect(action).not.toHaveBeenCalled();
    for (const Origin of ["http://app.invalid", "https://a.shop.test"]) expect(await post(path, { Origin })).toBe(200);
    expect(await post(path)).toBe(200);
  }
  expect(await post("/cors", { Origin: "https://other.test" })).toBe(200);
});

test("a route with nothing to show answers for itself, behind its guard, also to a query", async () => {
  const children = [{ path: "count", lazy: async () => ({ loader: () => ({ count: 3 }) }) }];
  const query = async () => (await queryContext().fetch("/admin/count")).status;
  const get = serve([
    { name: "admin", path: "admin", roles: ["admin"], children },
    { name: "status", index: true, query, component: Text },
  ]);
  const admitted = await get("/admin/count", "admin");
  expect([await admitted.json(), admitted.headers.get("Cache-Control")]).toEqual([{ count: 3 }, "private, no-store"]);
  expect((await get("/admin/count", "ada")).status).toBe(403);
  expect((await get("/admin/count", "admin", { method: "POST" })).status).toBe(405);
  expect(await (await get("/", "admin")).text()).toContain("<p>200</p>");
  expect(await (await get("/")).text()).toContain("<p>403</p>");
});

test("the server's own session runs once, after the middleware above the guard", async () => {
  const [given, role] = [createContext<string>(), createContext<string>()];
  const session = vi.fn(({ context }) => ({ roles: [context.get(role)] }));
  const inner = vi.fn();
  const admin = { name: "admin", index: true, roles: ["admin"], middleware: inner, query: () => "in", component: Text };
  const get = serve([{ middleware: [({ context }) => context.set(role, context.get(given))], children: [admin] }], {
    session,
  });
  const as = (name: string) => get("/", "", {}, new RouterContextProvider(new Map([[given, name]])));
  expect([(await as("member")).status, inner.mock.calls.length]).toEqual([403, 0]);
  expect(await (await as("admin")).text()).toContain("<p>in</p>");
  expect([session.mock.calls.length, inner.mock.calls.length]).toEqual([2, 1]);
});

test("a lazy error page that no loader has fetched leaves the status as it is", async () => {
  const error = lazy(() => new Promise<{ default: typeof Failure }>(() => {}));
  const get = serve([{ name: "admin", index: true, roles: ["admin"], error, component: Text }]);
  expect((await get("/")).status).toBe(403);
});

test("a wrong setup says what to do", () => {
  expect(() => createDataHandler(layerRoutes([{ name: "a" }]) as never, { render: () => "" })).toThrow(
    "createStaticHandler",
  );
  expect(() => serve([{ name: "a" }], { api: () => new Response() })).toThrow("layerRoutes needs api");
  expect(() => serve([{ name: "a" }], { allowedActionOrigins: "a.test" as never })).toThrow("a list of hosts");
});
