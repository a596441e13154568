// @vitest-environment jsdom
import { act, cleanup, render } from "@testing-library/react";
import { Suspense, use, useState } from "react";
import { createMemoryRouter, RouterProvider } from "react-router";
import { afterEach, expect, test, vi } from "vitest";
import { readRenderState } from "./fiber-tree.ts";

afterEach(cleanup);

// As the browser gets it: without the module around it.
const read = new Function(`return ${readRenderState}`)();

test("React marks a root's container with its tree", () => {
  expect(read().isRendering).toBe(true);
  render(<p />);
  expect(read()).toEqual({ isRendering: false, caught: [] });
});

test("React's root tells of an update that is not rendered yet", () => {
  let update;
  function Counter() {
    const [count, setCount] = useState(0);
    update = () => setCount(1);
    return count;
  }
  render(<Counter />);
  act(() => {
    update();
    expect(read().isRendering).toBe(true);
  });
  expect(read().isRendering).toBe(false);
});

test("React's tree tells of a Suspense fallback on screen", async () => {
  let resolve;
  const text = new Promise((done) => (resolve = done));
  const Late = () => use(text);
  const page = (
    <Suspense fallback="Waiting">
      <Late />
    </Suspense>
  );
  await act(async () => render(page));
  expect(read().isRendering).toBe(true);
  await act(async () => resolve("Here"));
  expect(read().isRendering).toBe(false);
});

async function renderRoute(route) {
  const router = createMemoryRouter([{ path: "/", errorElement: "Failed", hydrateFallbackElement: <p />, ...route }]);
  await act(async () => render(<RouterProvider router={router} />));
}

test("React Router's error boundary keeps what it caught in its state", async ({ onTestFinished }) => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const error = new Error("Broken");
  await renderRoute({
    Component() {
      throw error;
    },
  });
  expect(read().caught).toEqual([{ error, status: undefined }]);
});

test("React Router's error response is known by its fields", async () => {
  await renderRoute({ element: <p />, loader: () => Promise.reject(new Response(null, { status: 404 })) });
  expect(read().caught).toMatchObject([{ status: 404 }]);
});
