import type { Plugin } from "vite";
import { branchOf } from "../../runtime/routing/config/match.ts";
import type { RouteNode } from "../../runtime/routing/config/types.ts";
import type { TestApp, TestRoute, TestRule } from "../../runtime/testing/app-routes.ts";
import type { Model, RouteModel } from "../model/model.ts";
import { hasServerCalls } from "../model/server-calls.ts";
import { gatesOf } from "../writers/browser-gates.ts";
import { FILES, OUTPUT, routeStem } from "../writers/layout.ts";
import { literal } from "../writers/module-text.ts";
import { writeRoute } from "../writers/route-module.ts";
import { setupError } from "./check-setup.ts";
import type { Host } from "./host.ts";

const TABLE = "\0react-layers:test-routes";
const BROWSER_HALF = "?layers-browser-half";

function fileOf({ mode }: Model, { name }: RouteNode): string {
  return `${mode.appDirectory}/${OUTPUT}/${routeStem(name)}.tsx${BROWSER_HALF}`;
}

// React Router's plugin would strip the server's exports. They are left out here, so no test opens a database.
function writeBrowserHalf(route: RouteModel, { mode }: Model): string {
  const code = { ...route.code, action: [], headers: [], middleware: [] };
  return writeRoute({ ...route, code, loadsOnServer: false }, { ...mode, ssr: false, mustSplit: false })[0]!.toString();
}

function rulesOf(node: RouteNode): [name: string, rules: TestRule[]][] {
  const inherited = branchOf(node).flatMap(({ name, rule, fallback }) => (rule ? { ...rule, name, fallback } : []));
  const ofMutations = node.mutations.map(({ name, rule }): [string, TestRule[]] => [
    name,
    [...inherited, { ...rule, name, fallback: node.fallback }],
  ]);
  return [[node.name, inherited], ...ofMutations];
}

function writeTable(model: Model): string {
  const codes = new Map(model.routes.map(({ node, code }) => [node, code]));
  const list = (nodes: readonly RouteNode[]): string => `[${nodes.map(row).join(",\n")}]`;
  const row = (node: RouteNode): string => {
    const { path, index, caseSensitive, id, file } = node.entry;
    const code = codes.get(node);
    const facts: Omit<TestRoute, "load" | "children"> = {
      id: code ? node.name : (id ?? file!.replace(/^\.\/|\.\w+$/g, "")),
      path,
      index,
      caseSensitive,
      ...gatesOf(node),
      isNamed: !!code,
      hasAction: !!code?.action.length,
    };
    const source = literal(model.plainFiles.get(node) ?? fileOf(model, node));
    return `{ ...${literal(facts)}, load: () => import(${source}), children: ${list(node.children)} }`;
  };
  const { api } = model.tree.config;
  const settings: TestApp["settings"] = {
    basename: model.mode.basename,
    api: api && { path: api.path, origin: api.origin },
  };
  const called = model.tree.nodes.filter(hasServerCalls);
  const tableFile = literal(`${model.mode.appDirectory}/${OUTPUT}/${FILES.table}`);
  const rules = literal(Object.fromEntries(called.flatMap(rulesOf)));
  return [
    called.length ? `import { table } from ${tableFile};` : "const table = [];",
    `export const testApp = { settings: ${literal(settings)}, routes: ${list(model.tree.roots)}, table, rules: ${rules} };`,
  ].join("\n");
}

/** Gives `react-layers/testing` the app's routes, as a browser would get them. */
export function testRoutes(host: Host): Plugin {
  return {
    name: "react-layers:test-routes",
    enforce: "pre",
    resolveId: {
      filter: { id: /^\.\/app-routes\.js$/ },
      handler(_source, importer) {
        if (!importer?.includes("/dist/runtime/testing/")) return;
        if (!host.hasRouter) return TABLE;
        const fix = "Write a vitest.config.ts with plugins: [layers()] alone.";
        throw setupError(`react-layers/testing cannot run beside reactRouter(). ${fix}`);
      },
    },
    load: {
      filter: { id: /react-layers:test-routes$|\?layers-browser-half$/ },
      handler(id) {
        const model = host.project!.model!;
        if (id === TABLE) return writeTable(model);
        const route = model.routes.find(({ node }) => fileOf(model, node) === id);
        return route && writeBrowserHalf(route, model);
      },
    },
  };
}
