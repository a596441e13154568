// @vitest-environment jsdom
import { act, cleanup, render, screen } from "@testing-library/react";
import { lazy } from "react";
import { createMemoryRouter, Route, type RouteObject, RouterProvider } from "react-router";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  createQuery,
  type ErrorProps,
  namedQuery,
  pathTo,
  refreshSession,
  useCan,
  useNav,
  usePageData,
} from "../../index.ts";
import type { CapturePort } from "../../crawler/page-report.ts";
import { allowCapture, layerRoutes, NamedRoute } from "./index.ts";

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const Text = ({ data }: { data: string }) => <p>{data}</p>;
const Failure = ({ error }: ErrorProps) => <p role="alert">{(error as Response).status ?? String(error)}</p>;

function show(routes: RouteObject[], address: string, options = {}) {
  const router = createMemoryRouter(routes, { initialEntries: [address], ...options });
  render(<RouterProvider router={router} />);
  return router;
}

describe("as JSX", () => {
  test("the long names stand for name, pending and error", async () => {
    let fail!: (error: Error) => void;
    const query = () => new Promise((_, reject) => (fail = reject));
    const Spinner = () => <p>Loading</p>;
    const props = { query, component: Text, pendingQueryComponent: Spinner, errorQueryComponent: Failure };
    const router = show(layerRoutes(<NamedRoute routeName="slow" path="/slow/:id" {...props} />), "/slow/1");
    await vi.waitUntil(() => router.state.initialized);
    await screen.findByText("Loading");
    fail(Object.assign(new Error("Gone"), { status: 410 }));
    expect((await screen.findByRole("alert")).textContent).toBe("410");
    expect(pathTo("slow", { id: 2 })).toBe("/slow/2");
  });

  test("fragments, lists, failed conditions, links and plain routes are read", async () => {
    const Menu = () => (
      <p>
        {useNav()
          .map(({ to }) => to)
          .join(" ")}
      </p>
    );
    const hidden = false as boolean;
    const routes = layerRoutes(
      <>
        <Route path="plain">
          {["a", "b"].map((name) => (
            <NamedRoute key={name} name={name} path={name} component={Menu} nav={{ label: name }} />
          ))}
        </Route>
        {hidden && <NamedRoute name="hidden" path="hidden" />}
        <NamedRoute routeName="docs" href="https://example.com" nav={{ label: "Docs" }} />
      </>,
    );
    show(routes, "/plain/b");
    await screen.findByText("/plain/a /plain/b https://example.com");
    expect(() => pathTo("hidden")).toThrow('No route is named "hidden"');
  });

  test("rendering a NamedRoute says what to do instead", () => {
    expect(() => render(<NamedRoute name="a" />)).toThrow("Give it to layerRoutes()");
  });
});

const session = () => null;
const mutation = createQuery(() => null)("write", true);
const loop: { name: string; children: unknown[] } = { name: "loop", children: [] };
loop.children.push(loop, loop);

test.each<[string, unknown]>([
  ["it must be an object", undefined],
  ['"component" must be a component', [{ name: "a", component: "./page.tsx" }]],
  ['"component" must be a component', [{ name: "a", component: <p /> }]],
  ['"query" must be a function', [{ name: "a", query: mutation }]],
  ['"query" must be a function', [{ name: "a", query: {} }]],
  ['"search" must be a Standard Schema', [{ name: "a", search: {} }]],
  ['it needs a "name"', [{ path: "a", component: Text }]],
  ['unknown key "loader"', [{ name: "a", loader: session }]],
  ['unknown key "role". Did you mean "roles"?', { session, routes: [{ name: "a", role: ["admin"] }] }],
  ['a plain entry takes no "roles"', { session, routes: [{ path: "a", roles: ["admin"], element: <p /> }] }],
  ['"roles" must be a list', { session, routes: <NamedRoute name="a" roles={undefined} /> }],
  ["nothing says who a visitor is", <NamedRoute name="a" roles={["admin"]} />],
  ['has both "routeName" and "name"', <NamedRoute {...({ name: "a", routeName: "b" } as { name: string })} />],
  [
    "<div> is no route",
    <NamedRoute name="a">
      <div />
    </NamedRoute>,
  ],
  ['"stream" needs framework mode', [{ name: "a", stream: true, query: session, pending: Text }]],
  ['"headers" must be left out in data mode', [{ name: "a", headers: session }]],
  ['"allow" must be left out in data mode', [{ name: "a", allow: session }]],
  ['"mutations" must be left out in data mode', [{ name: "a", mutations: { b: session } }]],
  ['"api.handler" must be left out', { api: { path: "/api", handler: session }, routes: [] }],
  ['"basename" must be a path', { basename: 1, routes: [] }],
  ["a list inside itself|more than 20000 routes", [loop]],
])("a bad config is refused: %s (%#)", (message, config) => {
  const pattern = new RegExp(message.replace(/[.?]/g, "\\$&"));
  expect(() => layerRoutes(config as never)).toThrow(pattern);
});

test("signedIn, useCan, namedQuery and usePageData work without the plugin", async () => {
  const query = vi.fn(() => "tide");
  function Page() {
    const can = [useCan("home"), useCan("mail"), useCan("admin")];
    return <p>{[...can, namedQuery("home").useQuery().payload, usePageData("home")].join(" ")}</p>;
  }
  let visitor: { roles: string[] } | null = null;
  const routes = layerRoutes({
    session: () => visitor,
    defaults: { error: Failure },
    routes: [
      { name: "home", index: true, query, component: Page },
      { name: "mail", path: "mail", signedIn: true, component: () => <p>Mail</p> },
      { name: "admin", path: "admin", roles: ["admin"] },
    ],
  });
  await refreshSession();
  const router = show(routes, "/");
  await screen.findByText("true false false tide tide");
  expect(query).toHaveBeenCalledOnce();
  await act(() => router.navigate("/mail"));
  expect(screen.getByRole("alert").textContent).toBe("403");
  visitor = { roles: [] };
  await act(refreshSession);
  await screen.findByText("Mail");
  await act(() => router.navigate("/"));
  await screen.findByText("true true false tide tide");
});

describe("failures", () => {
  const quiet = () => vi.spyOn(console, "error").mockImplementation(() => {});
  const defaults = { error: Failure };

  test("a basename that only the router has is named", async () => {
    quiet();
    show(layerRoutes([{ name: "a", index: true }]), "/app", { basename: "/app" });
    await screen.findAllByText(/Give layerRoutes the same "basename"/);
  });

  test("an app's own root still shows its 404, as it did before layerRoutes", async () => {
    show(layerRoutes([{ path: "/other" }, { path: "/", ErrorBoundary: () => <p>Lost</p> }]), "/nowhere");
    await screen.findByText("Lost");
  });

  test("a lazy page that fails to load shows the route's error", async () => {
    const component = lazy<typeof Text>(() => Promise.reject(new Error("No chunk")));
    quiet();
    show(layerRoutes({ defaults, routes: [{ name: "a", index: true, component }] }), "/");
    expect((await screen.findByRole("alert")).textContent).toBe("Error: No chunk");
  });

  test("a dataStrategy that answers in the loader's place shows no private page", async () => {
    quiet();
    const routes = [{ name: "a", index: true, roles: ["admin"], component: () => <p>Private</p> }];
    const dataStrategy = async () => ({ a: { type: "data", result: "made up" } });
    show(layerRoutes({ session, defaults, routes }), "/", { dataStrategy });
    expect((await screen.findByRole("alert")).textContent).toContain("its loader, which guards it, did not run");
  });

  test("a fetcher reaches no loader or action behind a guard, and a refusal asks the session once", async () => {
    const [handler, guest] = [vi.fn(), vi.fn(session)];
    const children = [
      { path: "inner", children: [{ path: "deep", loader: handler, action: handler, element: <p /> }] },
    ];
    const routes = [
      { id: "home", index: true, element: <p /> },
      { name: "admin", path: "admin", roles: ["admin"], children },
    ];
    const router = show(layerRoutes({ session: guest, defaults, routes }), "/");
    await act(refreshSession);
    guest.mockClear();
    await act(() => router.navigate("/admin/inner/deep"));
    expect(guest).toHaveBeenCalledOnce();
    await act(() => router.navigate("/"));
    for (const options of [undefined, { formMethod: "post", formData: new FormData() } as const]) {
      await act(() => router.fetch("key", "home", "/admin/inner/deep", options));
      expect(screen.getByRole("alert").textContent).toBe("403");
      await act(() => router.navigate("/"));
    }
    expect(handler).not.toHaveBeenCalled();
  });
});

test("a capture learns of a private route, and of a 404 in an app with no error page", async () => {
  const port: CapturePort = { pathname: "/admin" };
  vi.stubGlobal("__layersCapture", port);
  allowCapture();
  show(layerRoutes({ session, routes: [{ name: "admin", path: "admin", roles: ["admin"] }] }), "/nowhere");
  await screen.findByText("404 Not Found");
  expect(await port.report!()).toEqual({ private: true });
  port.pathname = "/nowhere";
  expect(await port.report!()).toMatchObject({ failures: [{ status: 404 }] });
});
