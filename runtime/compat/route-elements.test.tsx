// @vitest-environment jsdom
import { act, cleanup, render } from "@testing-library/react";
import { lazy } from "react";
import { renderToString } from "react-dom/server";
import { createMemoryRouter, Outlet, redirect, RouterProvider, useLocation, useParams } from "react-router";
import { afterEach, expect, test } from "vitest";
import { isLazy, loadLazy } from "./lazy-component.ts";
import { elementAtDepth } from "./route-elements.tsx";
import { isRedirecting, RouterViewProvider, useDataRouter, useRouteId, useRouterView } from "./router-state.tsx";

afterEach(cleanup);

const Leaf = () => `${useRouteId()} ${useLocation().pathname} ${useParams().id}`;

function Layout() {
  return (
    <>
      layout <Outlet />
    </>
  );
}

function renderRouter(Root, others = []) {
  const leaf = { id: "leaf", path: ":id", Component: Leaf };
  const children = [{ Component: Layout, errorElement: "failed", children: [{ Component: Layout, children: [leaf] }] }];
  const router = createMemoryRouter([{ Component: Root, children: [...children, ...others] }], {
    initialEntries: ["/1"],
  });
  return { router, ...render(<RouterProvider router={router} />) };
}

test.each([
  [1, "layout layout leaf /1 1"],
  [2, "layout leaf /1 1"],
  [3, "leaf /1 1"],
])("React Router's elements lead to the match at depth %i", (depth, text) => {
  expect(renderRouter(() => elementAtDepth(useRouterView(), depth)).container.textContent).toBe(text);
});

test("React Router's contexts hold the router, and all that says which page a component is on", async () => {
  let first, found;
  const { router, container } = renderRouter(function Root() {
    const view = useRouterView();
    found = useDataRouter();
    return <RouterViewProvider view={(first ??= view)} children={<Outlet />} />;
  });
  await act(() => router.navigate("/2"));
  expect(found).toEqual({ router, isStatic: false, basename: "/" });
  expect(container.textContent).toBe("layout layout leaf /1 1");
});

test("React Router marks the location of a redirect", async () => {
  const seen = [];
  const note = (result) => () => (seen.push(isRedirecting(router.state)), result);
  const { router } = renderRouter(Outlet, [
    { path: "a/from", loader: note(redirect("/a/to")) },
    { path: "a/to", loader: note(null), element: null },
  ]);
  await act(() => router.navigate("/a/from"));
  expect(seen).toEqual([false, true]);
});

test("React's lazy components load through _init, and then render without suspending", async () => {
  const Late = lazy(async () => ({ default: () => "loaded" }));
  expect([isLazy(Late), isLazy(Leaf)]).toEqual([true, false]);
  await loadLazy(Late);
  expect(renderToString(<Late />)).toBe("loaded");
});
