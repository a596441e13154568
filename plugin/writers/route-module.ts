import type { Mode, RouteModel } from "../model/model.ts";
import { gateHandler, gateMiddleware, gatesOf, type ImportExport } from "./browser-gates.ts";
import { FILES, OUTPUT, routeStem } from "./layout.ts";
import { literal, ModuleText } from "./module-text.ts";
import { hasLoaders, isEndpoint, type TakeCode, writeSpec } from "./route-spec.ts";
import { takeList, writeServerSide } from "./server-side.ts";

function writeBrowserSide(module: ModuleText, route: RouteModel): void {
  const { node, code } = route;
  const { roles, signedIn } = node.rule ?? {};
  const gates = gatesOf(node);
  const imported: ImportExport = (name) => module.use(name);
  const own = takeList(module, code.clientMiddleware, "browserStep");
  const steps = own.map((step) => `...${gateMiddleware(step, gates, imported)}`);
  if (roles || signedIn) {
    steps.unshift(
      `${imported("browserGuard")}(${literal(node.name)}, ${literal({ roles, signedIn, fallback: node.fallback })})`,
    );
  }
  if (steps.length) module.add(`export const clientMiddleware = [${steps.join(", ")}];`);
  if (hasLoaders(route)) {
    // Our own loader sees to `allow` itself, so that `pending` can show while the server is asked.
    const loader = gateHandler(`${imported("browserLoader")}(route)`, { ...gates, allowedBy: [] }, imported);
    module.add(`export const clientLoader = ${loader};`);
    module.add(`export const shouldRevalidate = ${imported("routeRevalidation")}(route);`);
  }
  if (code.clientAction[0]) {
    const action = module.take(code.clientAction[0], "ownClientAction");
    module.add(`export const clientAction = ${gateHandler(action, gates, imported)};`);
  }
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

  const isNeeded = !isEndpoint(route) || hasLoaders(route);
  // Exports that share a constant cannot go into separate chunks, while exports that share an import can.
  const home = mode.mustSplit && isNeeded ? new ModuleText(`${stem}.route.ts`) : module;
  modules.add(home);
  const spec = writeSpec(home, route, takePageCode);
  home.add(home !== module ? `export const route = ${spec};` : isNeeded ? `const route = ${spec};` : `${spec};`);
  if (home !== module) module.take({ file: home.file, name: "route" }, "route");
  module.takeTypes(`${output}/${FILES.app}`);
  writeServerSide(module, route, mode);
  writeBrowserSide(module, route);
  if (!isEndpoint(route)) writeView(module, route, takePageCode);
  return [...modules];
}
