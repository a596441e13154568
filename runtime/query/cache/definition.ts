import { checkOptions } from "./check-options.ts";
import { isReload, mayHaveMoved, redefine } from "./hot-reload.ts";
import type { Client, Definition } from "./model.ts";
import { mergeOptions } from "./options.ts";

/** Any query that is not a mutation. */
export interface AnyQuery {
  query(...args: never): Promise<unknown>;
}

/** The definition behind each query that users hold. */
export const definitions = /* @__PURE__ */ new WeakMap<object, Definition>();

let lastId = 0;

/** The definition behind a query. */
export function definitionOf(query: object): Definition {
  const definition = definitions.get(query);
  if (!definition) throw new TypeError('Expected a query, as made by createQuery(fn)("name").');
  return definition;
}

/** The arguments of the entry that a user's call means. */
export function entryArgs({ readArgs }: Definition, given: readonly unknown[]): readonly unknown[] {
  return readArgs ? readArgs(given) : given;
}

/** Makes `query` the object that users hold for a definition. */
export function attachQuery<Query extends object>(definition: Definition, query: Query): Query {
  definition.query = query;
  definitions.set(query, definition);
  return query;
}

function refuseSecondUse(name: string): never {
  throw new Error(`The query name "${name}" is used twice. Give each query and query route its own.`);
}

/** Registers a name. `callSite` is an error from the user's call, by whose stack development tells a hot reload. */
export function define(
  client: Client,
  { name, kind, fn }: Pick<Definition, "name" | "kind" | "fn">,
  options?: object,
  callSite?: Error,
): Definition {
  const settings = mergeOptions(client.settings, options);
  const known = client.definitions.get(name);
  const definition = known ?? { client, name, id: ++lastId, kind, fn, settings };
  if (process.env.NODE_ENV !== "production") {
    checkOptions(name, kind, fn, options);
    if (callSite && isReload(definition, callSite)) {
      Object.assign(definition, { kind, settings });
      redefine(definition, fn);
      return definition;
    }
    if (known && mayHaveMoved(known, kind)) {
      // If the name is in truth used twice, its first owner is still called, and says so.
      known.fn = () => refuseSecondUse(name);
      client.definitions.delete(name);
      return define(client, { name, kind, fn }, options, callSite);
    }
  }
  if (known) refuseSecondUse(name);
  client.definitions.set(name, definition);
  return definition;
}
