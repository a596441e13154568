import { entriesOf } from "./cache.ts";
import { publishOrRefetch } from "./fetch.ts";
import { outdate } from "./invalidate.ts";
import type { Client, Definition } from "./model.ts";

/** Where and when a call was made, as far as its stack says. */
interface Site {
  readonly file: string;
  /** Vite stamps the address of a module that the browser loads again. */
  readonly stamp: string | undefined;
  /** Vite's module runner, which serves Node, is evaluating the calling file. */
  readonly evaluating: boolean;
  /** The same for all calls in one synchronous run of code. */
  readonly run: object;
}

const sites = /* @__PURE__ */ new WeakMap<Definition, Site>();
const clients = /* @__PURE__ */ new Map<string, { site: Site; client: WeakRef<Client> }[]>();
const sources = /* @__PURE__ */ new WeakMap<object, string>();
let run: object | undefined;

function siteOf(error: Error): Site {
  const frames = error.stack?.split("\n").filter((line) => /:\d+:\d+\)?$/.test(line)) ?? [];
  const address = frames[1]?.replace(/^\s*at (async )?(.*? \()?|^[^/]*?@/, "").replace(/:\d+:\d+\)?$/, "") ?? "";
  // One synchronous run cannot hold two evaluations of a file.
  if (!run) queueMicrotask(() => (run = undefined));
  return {
    file: address.replace(/\?.*/, ""),
    stamp: /[?&]t=(\d+)/.exec(address)?.[1],
    evaluating: !!frames[2]?.includes("runInlinedModule"),
    run: (run ??= {}),
  };
}

function isReevaluation(before: Site, site: Site): boolean {
  return before.run !== site.run && (before.stamp !== site.stamp || (before.evaluating && site.evaluating));
}

/** Whether a name is being defined again by a new evaluation of the file that owns it. */
export function isReload(definition: Definition, error: Error): boolean {
  const before = sites.get(definition);
  const site = siteOf(error);
  // Other bundlers, and factories that wrap createQuery, leave no mark in the stack.
  const reload =
    before?.file === site.file &&
    (isReevaluation(before, site) || (process.env.NODE_ENV === "development" && before.run !== site.run));
  if (reload || !definition.client.definitions.has(definition.name)) sites.set(definition, site);
  return reload;
}

/**
 * Whether a name may have moved in an edit: to another file, or between a route's plain function and `createQuery`.
 * The dev server marks its own process at the first edit, and stamps the address of a module that it sends again.
 * In the browser a move to another file is still refused, since loading the page again clears that.
 */
export function mayHaveMoved(known: Definition, kind: Definition["kind"]): boolean {
  const changesForm = (known.kind === "route") !== (kind === "route");
  const edited =
    Symbol.for("react-layers.edited") in globalThis || (changesForm && /[?&]t=\d/.test(new Error().stack ?? ""));
  return edited && (!run || sites.get(known)?.run !== run);
}

/** The query pub that the same call made in an earlier evaluation of its file, with the new settings; else `client`. */
export function keepClient(client: Client, error: Error): Client {
  const site = siteOf(error);
  const ofFile = clients.get(site.file)?.filter((item) => item.client.deref()) ?? [];
  const earlier = ofFile.find((item) => isReevaluation(item.site, site));
  const kept = earlier?.client.deref() ?? client;
  kept.settings = client.settings;
  if (earlier) earlier.site = site;
  else if (ofFile.length < 100) clients.set(site.file, [...ofFile, { site, client: new WeakRef(client) }]);
  return kept;
}

function sourceOf(value: unknown): string {
  return sources.get(value as object) ?? String(value);
}

/** Records what a helper made a query function from, since its own text is the same after every edit. */
export function recordSource(fn: object, ...ingredients: unknown[]): void {
  sources.set(fn, ingredients.map(sourceOf).join("\n"));
}

/** Swaps in a query's new function, and refreshes its entries in the browser if the source text differs. */
export function redefine(definition: Definition, fn: Definition["fn"]): void {
  const edited = sourceOf(definition.fn) !== sourceOf(fn);
  definition.fn = fn;
  if (edited) refreshEdited(definition);
}

/** Refreshes the browser's entries of a query whose code has changed. */
export function refreshEdited(definition: Definition): void {
  const { cache } = definition.client;
  if (!cache || definition.kind === "mutation") return;
  const entries = entriesOf(definition, cache);
  entries.forEach(outdate);
  // The new function may use parts of its file that have not been evaluated yet.
  queueMicrotask(() => entries.forEach(publishOrRefetch));
}
