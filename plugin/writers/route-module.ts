import type { Code, Mode, RouteModel } from "../model/model.ts";
import { FILES, OUTPUT, routeStem } from "./layout.ts";
import { literal, ModuleText } from "./module-text.ts";
import { hasLoaders, queryName, type TakeCode, writeSpec } from "./route-spec.ts";

const SERVER = "react-layers/internal/server";

function takeList(module: ModuleText, list: readonly Code[], stem: string): string[] {
  return list.map((code, index) => module.take(code, `${stem}${index + 1}`));
}

// On the server, all that stands behind a guard is wrapped in the server build, plain routes too.
function writeServerSide(module: ModuleText, route: RouteModel, { ssr }: Mode): void {
  const { node, code } = route;
  const { roles } = node.entry;
  const own = takeList(module, code.middleware, "serverStep");
  const guard =
    ssr && roles ? [`${module.use("serverGuard", SERVER)}(${literal({ roles, fallback: node.fallback })})`] : [];
  if (guard.length || own.length) {
    module.add(`export const middleware = [${[...guard, ...own].join(", ")}]${own.length ? ".flat()" : ""};`);
  }
  if (route.loadsOnServer && hasLoaders(route)) {
    const real = code.query.map((query, index) =>
      query.serverOnly ? module.take(query, queryName(route, index)) : "undefined",
    );
    const rest = code.query.some(({ serverOnly }) => serverOnly) ? `, [${real.join(", ")}]` : "";
    module.add(`export const loader = ${module.use("serverLoader", SERVER)}<${literal(node.name)}>(route${rest});`);
  }
  if (code.action[0]) module.add(`export const action = ${module.take(code.action[0], "ownAction")};`);
  if (code.headers[0]) module.add(`export const headers = ${module.take(code.headers[0], "ownHeaders")};`);
}

function writeBrowserSide(module: ModuleText, route: RouteModel): void {
  const { node, code } = route;
  const { roles } = node.entry;
  const gate = (handler: string): string =>
    node.access.length ? `${module.use("behindGuard")}(${handler}, ${node.access.length})` : handler;
  const steps = takeList(module, code.clientMiddleware, "browserStep").map((step) =>
    node.access.length ? `...${module.use("middlewareBehindGuard")}(${step})` : `...[${step}].flat()`,
  );
  if (roles)
    steps.unshift(
      `${module.use("browserGuard")}(${literal(node.name)}, ${literal({ roles, fallback: node.fallback })})`,
    );
  if (steps.length) module.add(`export const clientMiddleware = [${steps.join(", ")}];`);
  if (hasLoaders(route)) module.add(`export const clientLoader = ${gate(`${module.use("browserLoader")}(route)`)};`);
  if (code.clientAction[0])
    module.add(`export const clientAction = ${gate(module.take(code.clientAction[0], "ownClientAction"))};`);
}

function writeView(module: ModuleText, { node, code, pageExports }: RouteModel, takePageCode: TakeCode): void {
  const own = (name: string, as: string): string | undefined =>
    pageExports.includes(name) ? takePageCode(module, { file: code.component[0]!.file, name }, as) : undefined;
  const [meta, links, handle] = [own("meta", "pageMeta"), own("links", "pageLinks"), own("handle", "pageHandle")];
  if (meta) {
    const withData = `${module.use("routeMeta")}(route, ${meta})`;
    module.add(
      `export const meta = ${node.clientOnly ? `${module.use("clientOnlyMeta")}(route, ${withData})` : withData};`,
    );
  }
  if (links)
    module.add(`export const links = ${node.clientOnly ? `${module.use("clientOnlyLinks")}(${links})` : links};`);
  if (handle) module.add(`export const handle = ${handle};`);
  const component = (head: string, name: string): string =>
    `${head}(): ${module.useType("ReactNode", "react")} {\n  return <${module.use(name)} route={route} />;\n}`;
  const page = node.clientOnly ? "ClientOnlyPage" : node.entry.stream ? "StreamedPage" : "RoutePage";
  module.add(component("export default function LayersRoute", page));
  if (code.error.length) module.add(component("export function ErrorBoundary", "RouteFailure"));
}

/** A route's module, and the helpers that some routes need beside it. */
export function writeRoute(route: RouteModel, mode: Mode): ModuleText[] {
  const output = `${mode.appDirectory}/${OUTPUT}`;
  const stem = `${output}/${routeStem(route.node.name)}`;
  const module = new ModuleText(`${stem}.tsx`);
  const modules = new Set([module]);

  // React Router empties a `.client` file on the server, so what it exports again is never imported there.
  const browserOnly = new ModuleText(`${stem}.client.ts`);
  const takePageCode: TakeCode = (into, code, as) => {
    if (!route.node.clientOnly) return into.take(code, as);
    modules.add(browserOnly);
    return into.take({ file: browserOnly.file, name: browserOnly.take(code, as, "export") }, as);
  };

  const { code, node } = route;
  const isEndpoint =
    !code.component.length && !node.children.length && code.action.length + code.clientAction.length > 0;
  const isNeeded = !isEndpoint || hasLoaders(route);
  // Exports that share a constant cannot go into separate chunks, while exports that share an import can.
  const home = mode.mustSplit && isNeeded ? new ModuleText(`${stem}.route.ts`) : module;
  modules.add(home);
  const spec = writeSpec(home, route, takePageCode);
  home.add(home !== module ? `export const route = ${spec};` : isNeeded ? `const route = ${spec};` : `${spec};`);
  if (home !== module) module.take({ file: home.file, name: "route" }, "route");
  module.takeTypes(`${output}/${FILES.app}`);
  writeServerSide(module, route, mode);
  writeBrowserSide(module, route);
  if (!isEndpoint) writeView(module, route, takePageCode);
  return [...modules];
}
