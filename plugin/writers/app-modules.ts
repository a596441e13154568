import { navTable, pathTable, rulesTable } from "../../runtime/routing/config/tables.ts";
import type { Model } from "../model/model.ts";
import { callsServer, hasServerCalls, liveRouteNames } from "../model/server-calls.ts";
import { FILES, OUTPUT } from "./layout.ts";
import { block, literal, ModuleText } from "./module-text.ts";

const SERVER = "react-layers/internal/server";

function moduleFor({ mode }: Model, name: keyof typeof FILES): ModuleText {
  return new ModuleText(`${mode.appDirectory}/${OUTPUT}/${FILES[name]}`);
}

// Such an app has no cache to feed and nothing to guard, so its root can do with much less code.
function isPlainOnly({ tree, session }: Model): boolean {
  return !session && !tree.nodes.some(({ kind }) => kind === "named");
}

function extensionsOf(model: Model, module: ModuleText): string {
  const { tree } = model;
  const live = liveRouteNames(tree);
  const extensions = [
    module.use(isPlainOnly(model) ? "syncTabsOnDemand" : "syncTabs"),
    ...(tree.nodes.some(({ entry }) => entry.search) ? [module.use("preloadSearchReader")] : []),
    ...(live.length ? [`${module.use("liveRoutes")}(${literal(live)})`] : []),
  ];
  return `[${extensions.join(", ")}]`;
}

/** The settings that both sides have, what the root route gets, and the session's type. */
export function writeSettings(model: Model): ModuleText {
  const module = moduleFor(model, "app");
  const { mode, session, tree } = model;
  const { api } = tree.config;
  for (const name of ["server", "paths", "nav", "rules"] as const) module.takeTypes(moduleFor(model, name).file);
  if (session) {
    module.take(session, "session", session.serverOnly ? "import type" : "import");
    const member = "session: NonNullable<Awaited<ReturnType<typeof session>>>;";
    module.add(`declare module "react-layers" {\n  interface Register {\n    ${member}\n  }\n}`);
  }
  const table = { file: moduleFor(model, "table").file, name: "table" };
  const hasAllow = Object.values(rulesTable(tree)).some(({ verdict }) => verdict);
  module.useType("AppSettings");
  module.takeTypes("react-layers");
  const settings = block({
    basename: literal(mode.basename),
    session: session && (session.serverOnly ? module.use("sessionFromServer") : "session"),
    sessionCarrier: session?.serverOnly && module.use("sessionCarrier"),
    serverEntries: tree.nodes.some(hasServerCalls) && `${module.use("serverEntries")}(${module.take(table, "table")})`,
    useVerdicts: hasAllow && module.use("useVerdicts"),
    extensions: extensionsOf(model, module),
    api: api && literal({ path: api.path, origin: api.origin }),
    slashAwareData: mode.slashAwareData && "true",
  });
  module.add(`export const settings: AppSettings = ${settings};`);
  const isPlain = isPlainOnly(model);
  const root = block({
    layout: module.use(isPlain ? "plainRootLayout" : "rootLayout"),
    middleware: `[${isPlain ? "" : module.use("watchActions")}]`,
  });
  module.add(`export const root: ${module.useType("RootParts")} = ${root};`);
  return module;
}

/** The settings that only the server has. */
export function writeServerSettings(model: Model): ModuleText {
  const module = moduleFor(model, "server");
  const { session, apiHandler, bus, tree } = model;
  // An app without live routes may have a bus all the same, to tell another app of its mutations.
  const hasLive = bus || liveRouteNames(tree).length > 0;
  const liveSettings = bus ? `{ ${module.take(bus, "bus")} }` : "";
  const endpoints = [
    ...(hasLive ? [`${module.use("liveEndpoint", SERVER)}(${liveSettings})`] : []),
    ...(tree.nodes.some(({ mutations }) => mutations.length) ? [module.use("mutationEndpoint", SERVER)] : []),
    ...(callsServer(tree) ? [module.use("batchEndpoint", SERVER)] : []),
  ];
  module.useType("ServerSettings", SERVER);
  const settings = block({
    session: session && module.take(session, "session"),
    api: apiHandler && module.take(apiHandler, "api"),
    endpoints: endpoints.length > 0 && `[${endpoints.join(", ")}]`,
  });
  module.add(`export const settings: ServerSettings = ${settings};`);
  return module;
}

/** The table that links are made from. */
export function writePaths(model: Model): ModuleText {
  const module = moduleFor(model, "paths");
  const rows = Object.entries(pathTable(model.tree)).map(([name, path]) => [name, literal(path)]);
  module.add(`export const paths: Record<string, string> = ${block(Object.fromEntries(rows))};`);
  return module;
}

/** The tables that menus are made from. */
export function writeNav(model: Model): ModuleText {
  const module = moduleFor(model, "nav");
  const rows = (items: readonly object[]): string => `[\n${items.map((item) => `  ${literal(item)},\n`).join("")}]`;
  module.useType("NavAction", "react-layers");
  module.useType("NavRecord");
  module.add(`export const navRecords: NavRecord[] = ${rows(navTable(model.tree))};`);
  module.add(`export const navActions: NavAction[] = ${rows(model.tree.config.actions ?? [])};`);
  return module;
}

/** The table that `useCan` reads. */
export function writeRules(model: Model): ModuleText {
  const module = moduleFor(model, "rules");
  const rows = Object.entries(rulesTable(model.tree)).map(([name, record]) => [name, literal(record)]);
  const type = `Record<string, ${module.useType("RulesRecord")}>`;
  module.add(`export const rules: ${type} = ${block(Object.fromEntries(rows))};`);
  return module;
}

/** The route that gives the browser its session, and takes the batches that no page's address can. */
export function writeSessionRoute(model: Model): ModuleText {
  const module = moduleFor(model, "session");
  module.add(`export const loader = ${module.use("sessionLoader", SERVER)};`);
  return module;
}
