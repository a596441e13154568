import { isRecord, type Report } from "../../runtime/routing/config/fields.ts";
import { about } from "../../runtime/routing/config/problems.ts";
import { CODE_KEYS, type MutationNode, type RouteNode, type RouteTree } from "../../runtime/routing/config/types.ts";
import { checkLive } from "./check-live.ts";
import { checkServerless, choosePrerendered } from "./check-mode.ts";
import { BROWSER_KEYS, checkPageExports, checkSides, sideProblem } from "./check-sides.ts";
import { findFile, missingFileHint, slashed } from "./find-file.ts";
import type { Code, Mode, Model, MutationModel, RouteModel } from "./model.ts";
import { resolverOf } from "./resolve-code.ts";

type Resolve = ReturnType<typeof resolverOf>;

function resolveAll(resolve: Resolve, key: string, value: unknown, report: Report): Code[] {
  const references = isRecord(value)
    ? Object.entries(value)
    : [value ?? []].flat().map((one) => [undefined, one] as const);
  return references.flatMap(([part, reference]): Code | [] => {
    const found = resolve(reference as string);
    const problem = typeof found === "string" ? found : sideProblem(key, found.code);
    if (problem) report(problem);
    return typeof found === "string" || problem ? [] : { ...found.code, key: part };
  });
}

function resolveMutation(node: MutationNode, resolve: Resolve, report: Report): MutationModel[] {
  const reportOwn: Report = (problem) => report(`mutation ${JSON.stringify(node.name)}: ${problem}`);
  const [run] = resolveAll(resolve, "run", node.run, reportOwn);
  const [allow] = resolveAll(resolve, "allow", node.allow, reportOwn);
  return run ? [{ node, run, allow }] : [];
}

function resolveRoute(node: RouteNode, resolve: Resolve, { problems, mode }: Model): RouteModel {
  const report: Report = (problem) => void problems.push(about(node, problem));
  const code = Object.fromEntries(
    CODE_KEYS.map((key) => {
      // What is inherited is reported where it was written.
      const inherited = (key === "pending" || key === "error") && !node.entry[key];
      return [key, resolveAll(resolve, key, inherited ? node[key] : node.entry[key], inherited ? () => {} : report)];
    }),
  ) as RouteModel["code"];
  const mutations = node.mutations.flatMap((mutation) => resolveMutation(mutation, resolve, report));
  const route: RouteModel = { node, code, mutations, pageExports: [], loadsOnServer: mode.ssr };
  const page = code.component[0] && resolve(code.component[0].reference);
  if (typeof page === "object") {
    route.pageExports = ["meta", "links", "handle"].filter((name) => page.exports.names.has(name));
    checkPageExports(route, page.exports.names, report);
  }
  return route;
}

/** The files that the config sends to the browser. */
export function browserFilesOf({ routes, session }: Model): Set<string> {
  const all = routes.flatMap(({ code }) => [...BROWSER_KEYS, "query" as const].flatMap((key) => code[key]));
  return new Set([...all, ...(session ? [session] : [])].filter((code) => !code.serverOnly).map(({ file }) => file));
}

/** Checks a config against the app's files and its rendering mode. It throws nothing: see the model's `problems`. */
export function buildModel(tree: RouteTree, mode: Mode): Model {
  const problems = [...tree.problems];
  const model: Model = { tree, mode, routes: [], plainFiles: new Map(), prerender: [], sources: new Set(), problems };
  const resolve = resolverOf(mode.appDirectory, model.sources);
  const top = (label: string, value: unknown): Code | undefined =>
    resolveAll(resolve, label.split(".").at(-1)!, value, (problem) => problems.push(`"${label}": ${problem}`))[0];
  const { session, api, bus, defaults } = tree.config;
  model.session = top("session", session);
  model.apiHandler = top("api.handler", api?.handler);
  model.bus = top("bus", bus);
  top("defaults.pending", defaults?.pending);
  top("defaults.error", defaults?.error);

  for (const node of tree.nodes) {
    if (node.kind === "named") model.routes.push(resolveRoute(node, resolve, model));
    if (node.kind !== "plain") continue;
    const wanted = slashed(node.entry.file!);
    const file = findFile(mode.appDirectory, wanted);
    if (file) model.plainFiles.set(node, file);
    else problems.push(about(node, `there is no file ${wanted}. ${missingFileHint(mode.appDirectory, wanted)}`));
  }
  const browserFiles = browserFilesOf(model);
  for (const route of model.routes)
    checkSides(route, browserFiles, (problem) => problems.push(about(route.node, problem)));
  checkServerless(model);
  checkLive(model);
  choosePrerendered(model);
  return model;
}
