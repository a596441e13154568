// @vitest-environment jsdom
import { act, cleanup, render, screen } from "@testing-library/react";
import { createMemoryRouter, RouterProvider } from "react-router";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { invalidate } from "../../index.ts";
import { layerRoutes } from "../../routing/data/index.ts";

afterEach(cleanup);

async function showInDataMode() {
  let loads = 0;
  const route = { name: "page", path: "/", query: () => `load ${++loads}`, action: () => null };
  const router = createMemoryRouter(layerRoutes([{ ...route, component: ({ data }) => <p>{data}</p> }]));
  render(<RouterProvider router={router} />);
  await screen.findByText("load 1");
  const otherTab = new BroadcastChannel("react-layers tabs ");
  const heard: unknown[] = [];
  otherTab.onmessage = ({ data }) => heard.push(data);
  onTestFinished(() => otherTab.close());
  return { router, otherTab, heard };
}

test("in data mode a tab follows the others, and tells them of its own writes alone", async () => {
  const { router, otherTab, heard } = await showInDataMode();
  otherTab.postMessage({ outdated: true });
  await screen.findByText("load 2");

  invalidate("ports");
  await act(() => router.navigate("/", { formMethod: "post", body: {} }));
  await vi.waitFor(() => expect(heard).toEqual([{ outdated: ["ports"] }, { outdated: true }]));
});

test.each([
  ['"live" must be left out in data mode', { routes: [{ name: "a", live: true }] }],
  ['"bus" must be left out in data mode', { routes: [], bus: {} }],
])("%s", (problem, config) => {
  expect(() => layerRoutes(config as never)).toThrow(problem);
});
