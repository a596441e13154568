import { reactRouter } from "@react-router/dev/vite";
import { expect, test, vi } from "vitest";
import { skipRouteSearch } from "./route-search.ts";

function spied() {
  const plugins = reactRouter().filter(({ transform }) => typeof transform === "function");
  const spies = plugins.map((plugin) => (plugin.transform = vi.fn(() => "transformed")));
  skipRouteSearch(plugins, ["root.tsx", "./pages/plain.tsx", "odd?.tsx", ".layers/routes/home.tsx"], ".layers");
  return plugins.filter((plugin, index) => plugin.transform !== spies[index]);
}

test("React Router's plugins that search for routes are known by name", () => {
  expect(spied().map(({ name }) => name)).toEqual(["react-router:route-chunks-index", "react-router:route-exports"]);
});

test.each([
  ["/app/root.tsx", "transformed"],
  ["/app/pages/plain.tsx?route-chunk=clientLoader", "transformed"],
  ["/app/odd?.tsx", "transformed"],
  ["/app/.layers/routes/home.tsx?route-chunk=main", "transformed"],
  ["/app/pages/home.tsx", undefined],
  ["/node_modules/react/index.js", undefined],
])("whatever may be a route still reaches them: %s", (id, result) => {
  for (const { transform } of spied()) expect(transform("", id)).toBe(result);
});
