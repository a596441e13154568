import { createRequestHandler } from "react-router";
import { afterEach, expect, test, vi } from "vitest";
import { explainingPlainContext } from "./handle-error.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function handlerWith(handleError, loader = () => new Response()) {
  const build = {
    ssr: true,
    basename: "/",
    prerender: [],
    future: { v8_middleware: true },
    routeDiscovery: { mode: "initial" },
    entry: { module: { handleError } },
    routes: { root: { id: "root", path: "", module: { loader } } },
  };
  return createRequestHandler(build, "development");
}

test("React Router's error for a plain load context is known by its text", async () => {
  const own = vi.fn();
  const response = await handlerWith(explainingPlainContext(own))(new Request("http://localhost/"), { user: 1 });
  expect(await response.text()).toContain("layersPreset() turns middleware on");
  expect(own.mock.calls[0][0].stack).toContain("return new RouterContextProvider()");
});

const fail = () => Promise.reject(new Error("Broken"));

test.each([
  ["a loader's error", {}, 1],
  ["a response that React Router made from an error", { method: "POST" }, 1],
  ["a request that was aborted", { signal: AbortSignal.abort() }, 0],
])("React Router's default handleError logs what ours does for %s", async (_, init, count) => {
  vi.stubEnv("NODE_ENV", "development");
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  async function logsOf(handleError) {
    logged.mockClear();
    await handlerWith(handleError, fail)(new Request("http://localhost/", init));
    return logged.mock.calls.map(String);
  }
  const byDefault = await logsOf(undefined);
  expect(byDefault).toHaveLength(count);
  expect(await logsOf(explainingPlainContext())).toEqual(byDefault);
});
