import fc from "fast-check";
import { createStaticHandler, matchRoutes } from "react-router";
import { expect, test } from "vitest";
import { paths } from "./app-paths.ts";
import { fillPath, pathTo } from "./path-to.ts";

Object.assign(paths, { home: "/", person: "/people/:id" });

// The way that an address takes: through the browser's parser, then through the router's matcher.
function readBack(path, params) {
  const { pathname } = new URL(fillPath("test", path, params), "http://app.test");
  return matchRoutes([{ path }], pathname)?.[0].params;
}

const pieces = [
  "/",
  "?",
  "#",
  "%",
  " ",
  "\\",
  ".",
  "..",
  "%2f",
  "%25",
  "%2e",
  "+",
  "&",
  ":",
  "*",
  "\t",
  "é",
  "名",
  "🙂",
];
const value = fc
  .oneof(fc.string({ unit: "binary", minLength: 1 }), fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 }))
  .filter((text) => !/^\.\.?$|%2F|[\n\r\u2028\u2029]/.test(text));

test.each([
  ["/:a", ["a"]],
  ["/people/:a/films/:b", ["a", "b"]],
  ["/:a?/shop/:b?", ["a", "b"]],
  ["/en?/café/:a.json", ["a"]],
  ["/*", ["*"]],
  ["/files/:a/*", ["a", "*"]],
])("any value comes back from %s as it went in", (path, keys) => {
  const params = fc.record(Object.fromEntries(keys.map((key) => [key, value])));
  const property = fc.property(params, (params) => void expect(readBack(path, params)).toEqual(params));
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

test.each([
  ["/:lang?/about", {}, "/about"],
  ["/:lang?", {}, "/"],
  ["/en?/about", {}, "/about"],
  ["/files/*", {}, "/files"],
  ["/files/*", { "*": "a b/c.txt" }, "/files/a%20b/c.txt"],
  ["/people/:id", { id: 0 }, "/people/0"],
  ["/people/:id", { id: "two\nlines" }, "/people/two%0Alines"],
])("%s with %j is %s", (path, params, address) => {
  expect(fillPath("test", path, params)).toBe(address);
});

test.each(["report.data", "_root", "_", "__manifest"])("%s is not taken for a request of the router's", async (id) => {
  const address = fillPath("test", "/:id", { id });
  expect(address).not.toBe(`/${id}`);
  const handler = createStaticHandler([{ path: "/:id", loader: ({ params }) => params.id }]);
  expect(await handler.queryRoute(new Request(`http://app.test${address}`))).toBe(id);
});

test.each([".", "..", "a%2Fb", "\ud800"])("%j is refused, since no path can carry it", (id) => {
  expect(() => pathTo("person", { id })).toThrow(/^Route "person": the param "id" is .*Put it in the search\.$/);
});

test("a splat cannot carry a line end", () => {
  expect(() => fillPath("files", "/*", { "*": "a\nb" })).toThrow("which no path can carry");
});

test("a missing param, a gap between optional params and an unknown name are refused", () => {
  expect(() => pathTo("person", { id: "" })).toThrow('Route "person": the param "id" is missing or empty');
  expect(() => fillPath("day", "/:year?/:month?", { month: 5 })).toThrow('would be read as "year"');
  expect(() => pathTo("constructor")).toThrow('No route is named "constructor"');
});

test("search and hash follow the path", () => {
  const search = { q: "a&b", tags: ["x", "y"], none: undefined, zero: 0 };
  expect(pathTo("person", { id: 1 }, { search, hash: "/tab" })).toBe("/people/1?q=a%26b&tags=x&tags=y&zero=0#/tab");
  expect(pathTo("home", {}, { hash: "#top" })).toBe("/#top");
});
