import { queryContext } from "../../query/index.ts";
import { configure, hasEntry, keyOf, refreshAfterEdit, routeQuery, type Seed } from "../../query/router-port.ts";
import { app } from "../app.ts";
import { statusOf } from "./failure.tsx";
import { ONLY } from "../access/fallback.ts";
import type { Loaded, Part, StandIn } from "./route.ts";
import { callServer } from "../../wire/server-call.ts";
import { askSession } from "../access/session.ts";

export { ONLY };

/** A seed of a `.server` query, with the settings that the browser cannot import. */
export type ServerSeed = Seed & { options?: Parameters<typeof configure>[1] };

const made = /* @__PURE__ */ new Map<string, Part>();

function standIn(name: string, routeId: string, index: number): Part {
  // The server takes no arguments from the browser: it reads them from an address, behind that address's guards.
  const sources = new Map<string, { url: string; tags?: Seed["tags"] }>();
  const visit = (args: object, url: string, seed?: ServerSeed): void => {
    if (!url) return;
    const key = keyOf([args]);
    // The page that is open may ask at any time, also while a reset or a stream leaves it without an entry.
    const open = keyOf([(app.router?.state.loaderData[routeId] as Loaded | undefined)?.$args]);
    for (const other of sources.keys()) {
      if (other !== key && other !== open && !hasEntry(query, other)) sources.delete(other);
    }
    sources.set(key, { url, tags: seed?.tags ?? sources.get(key)?.tags });
    if (seed?.options) configure(query, seed.options);
  };
  const ask = async (args: object): Promise<unknown> => {
    const { signal } = queryContext();
    const source = sources.get(keyOf([args]))?.url ?? location.href;
    const url = new URL(source);
    url.searchParams.set(ONLY, String(index));
    try {
      const seed = ((await callServer(url, routeId, signal)) as Loaded).seeds![index]!;
      visit(args, source, seed);
      return seed.payload;
    } catch (thrown) {
      // The server may know of a sign-out that this tab has missed.
      if (app.session && [302, 401, 403].includes(statusOf(thrown)!)) void askSession();
      throw thrown;
    }
  };
  const query = routeQuery(name, ask, { tags: (_: unknown, args: object) => sources.get(keyOf([args]))?.tags ?? [] });
  return { query, visit };
}

/** Takes the place of a `.server` query: a query like any other, which asks the route's loader. */
export const onServer: StandIn = {
  standIn(name, routeId, index) {
    const id = `${index} ${name}`;
    if (!made.has(id)) made.set(id, standIn(name, routeId, index));
    // An edit on the server runs the route's module again in the browser.
    else if (process.env.NODE_ENV !== "production") refreshAfterEdit(made.get(id)!.query);
    return made.get(id)!;
  },
};
