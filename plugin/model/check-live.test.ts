import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { appWith, PAGE } from "../app.fixture.ts";
import { writeAll } from "../writers/write-all.ts";

const files = {
  "page.tsx": PAGE,
  "data.server.ts": "export const list = () => [], bus = {};",
  "data.ts": "export const list = () => [], bus = {};",
};
const route = (rest) => ({ name: "a", path: "a", component: "./page.tsx", query: "./data.server.ts#list", ...rest });
const inBrowser = { query: "./data.ts#list" };

test.each([
  ['Route "a": "live" must be true or false', { routes: [route({ live: "yes" })] }],
  ['Route "a": "live" refreshes queries in .server files', { routes: [route({ live: true, ...inBrowser })] }],
  ['Route "a": "live" needs a server', { routes: [route({ live: true, ...inBrowser })] }, { ssr: false }],
  ['"bus" must stay on the server, but ./data.ts is no .server file', { bus: "./data.ts#bus", routes: [] }],
  ['"bus" needs a server', { bus: "./data.server.ts#bus", routes: [] }, { ssr: false }],
  ['"bus" must be a reference', { bus: { publish() {} }, routes: [] }],
  ['"bus": ./data.server.ts has no export "buss"', { bus: "./data.server.ts#buss", routes: [] }],
])("%s", (problem, config, mode = {}) => {
  expect(appWith(files).model(config, mode).problems).toEqual([expect.stringContaining(problem)]);
});

test.each([
  [{ routes: [route({ live: false })] }, []],
  [{ routes: [route({ live: true })] }, ['liveRoutes(["a"])', "liveEndpoint()"]],
  [{ routes: [route({})], bus: "./data.server.ts#bus" }, ["liveEndpoint({ bus })"]],
])("an app gets only the parts of live that it uses: %#", (config, calls) => {
  const app = appWith(files);
  writeAll(app.model(config));
  const text = ["app.ts", "app.server.ts"].map((file) => readFileSync(`${app.directory}/.layers/${file}`, "utf8"));
  expect(text.join().match(/live\w+\(.*?\)/g) ?? []).toEqual(calls);
});
