import type { Client, Definition } from "./cache.ts";
import { checkOptions } from "./check-options.ts";
import { nextTurn } from "./entry.ts";
import { isReload, mayHaveMoved, redefine } from "./hot-reload.ts";
import { merge } from "./options.ts";

/** Any query that is not a mutation. */
export interface AnyQuery {
  query(...args: never): Promise<unknown>;
}

/** The definition behind each query that users hold. */
export const definitions = /* @__PURE__ */ new WeakMap<object, Definition>();

/** The definition behind a query. */
export function definitionOf(query: object): Definition {
  const definition = definitions.get(query);
  if (!definition) throw new TypeError('Expected a query, as made by createQuery(fn)("name").');
  return definition;
}

/** Registers a name. `site` is an error made in the user's call, by which development tells a hot reload. */
export function define(
  client: Client,
  name: string,
  kind: Definition["kind"],
  fn: Definition["fn"],
  options?: object,
  site?: Error,
): Definition {
  // A mutation is never repeated because of a setting meant for queries, and never shows its last answer as current.
  const base = kind === "mutation" ? { ...client.settings, retry: 0 } : client.settings;
  const settings = merge(base, options);
  if (kind === "mutation") Object.assign(settings, { hidePendingOnRefresh: false, pollInterval: 0 });
  const known = client.definitions.get(name);
  const definition = known ?? { client, name, id: nextTurn(), kind, fn, settings };
  const refuse = (): never => {
    throw new Error(`The query name "${name}" is used twice. Give each query and query route its own.`);
  };
  if (process.env.NODE_ENV !== "production") {
    checkOptions(name, kind, fn, options);
    if (site && isReload(definition, site)) {
      definition.kind = kind;
      definition.settings = settings;
      redefine(definition, fn);
      return definition;
    }
    if (known && mayHaveMoved(known, kind)) {
      // If the name is in truth used twice, its first owner is still called, and says so.
      known.fn = refuse;
      client.definitions.delete(name);
      return define(client, name, kind, fn, options, site);
    }
  }
  if (known) refuse();
  client.definitions.set(name, definition);
  return definition;
}
