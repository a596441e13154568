import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { readSearchFields } from "./fields/read-search-fields.ts";

const READER = "./fields/read-search-fields.ts";
const onLoad = vi.fn();

beforeEach(() => {
  vi.resetModules();
  onLoad.mockReset();
  vi.doMock(READER, () => {
    onLoad();
    return { readSearchFields };
  });
});
afterEach(() => vi.unstubAllGlobals());

const routerIn = (state) => ({
  state: { initialized: true, location: { search: "" }, navigation: {}, loaderData: {}, ...state },
  subscribe: vi.fn(),
});

test.each([
  ["defaults", z.object({ page: z.number().default(1), q: z.string().optional() }), { page: 1 }, 0],
  ["a catch", z.object({ open: z.boolean() }).catch({ open: true }), { open: true }, 0],
  ["required fields", z.object({ open: z.boolean(), ids: z.array(z.number()) }), { open: false, ids: [] }, 1],
])("an empty search with %s is the same with and without the reader", async (_, schema, value, loads) => {
  const { readSearch } = await import("./search.ts");
  expect(await readSearch(schema, new URLSearchParams())).toEqual(value);
  expect(onLoad).toHaveBeenCalledTimes(loads);
  await readSearch(schema, new URLSearchParams("other=1"));
  expect(onLoad).toHaveBeenCalledTimes(1);
  expect(await readSearch(schema, new URLSearchParams())).toEqual(value);
});

test.each([
  ["on the way to an address with a search", { navigation: { location: { search: "?page=2" } } }],
  ["at a first load with a search", { initialized: false, location: { search: "?page=2" } }],
  ["once a page with a schema is open", { loaderData: { list: { $args: {}, search: {} } } }],
])("the reader is loaded ahead %s, and not before", async (_, state) => {
  const { preloadSearchReader } = await import("./search.ts");
  const router = routerIn({ loaderData: { home: { $args: {} }, plain: null } });
  preloadSearchReader(router);
  await vi.dynamicImportSettled();
  expect(onLoad).not.toHaveBeenCalled();
  router.state = routerIn(state).state;
  router.subscribe.mock.calls[0][0]();
  await vi.waitFor(() => expect(onLoad).toHaveBeenCalledTimes(1), 30_000);
  await vi.dynamicImportSettled();
});

test("a navigation that cannot load the reader loads its destination as a document", async () => {
  onLoad.mockImplementation(() => {
    throw new TypeError("Failed to fetch dynamically imported module");
  });
  vi.stubGlobal("location", { origin: "http://app.invalid", assign: vi.fn() });
  const { readSearch } = await import("./search.ts");
  const { app } = await import("../app.ts");
  const read = () => readSearch(z.object({ page: z.number() }), new URLSearchParams("page=2"));
  await expect(read()).rejects.toThrow();

  app.router = routerIn({ navigation: { location: { pathname: "/list", search: "?page=2", hash: "" } } });
  void read();
  await vi.waitFor(() => expect(location.assign).toHaveBeenCalledWith(new URL("http://app.invalid/list?page=2")));
});
