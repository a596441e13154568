import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { readConfig } from "../runtime/routing/config/read-config.ts";
import { checkRouteIds } from "./check-route-ids.ts";
import { byReference } from "./model/reference.ts";

const folder = fs.mkdtempSync(path.join(tmpdir(), "route-ids-"));
for (const name of ["orders.ts", "root.tsx"]) fs.writeFileSync(path.join(folder, name), "");
afterAll(() => fs.rmSync(folder, { recursive: true }));

const page = { name: "orders", path: "/orders", component: "./page.tsx" };
const api = { path: "api/orders", file: "./orders.ts" };

function problemsOf(...routes) {
  const tree = readConfig({ routes }, byReference);
  checkRouteIds(tree, folder);
  return tree.problems;
}

test.each([
  ["a named route before it", [page, api]],
  ["a named route after it", [api, page]],
  ["a named route, with its extension left out", [page, { ...api, file: "orders" }]],
  ["another route of the same file", [api, { ...api, path: "v2/orders" }]],
])("a plain route's id clashes with %s", (_, routes) => {
  expect(problemsOf(...routes)).toEqual([expect.stringContaining('names it "orders" after its file')]);
});

test("it clashes with the root's", () => {
  expect(problemsOf({ path: "again", file: "./root.tsx" })).toEqual([expect.stringContaining('names it "root"')]);
});

test("an id of its own ends the clash", () => {
  expect(problemsOf(page, { ...api, id: "orders-route" })).toEqual([]);
});
