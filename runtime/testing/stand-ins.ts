import { routes } from "../routing/pages/route.ts";
import type { TestRoute } from "./app-routes.ts";
import { answerWith } from "./mock-query.ts";

type Handler = (args: never) => unknown;

/** What a test gives in the server's place, by route id. */
export interface GivenById {
  routes: Record<string, unknown>;
  actions: Record<string, Handler | undefined>;
  loaders: Record<string, Handler | undefined>;
}

/** A call that only a server could have answered. */
export interface Gap {
  id: string;
  isQuery: boolean;
  error: Error;
}

/** The stand-ins of one rendered page. */
export interface StandIns {
  /** Answers a route's queries as the test says. Its module must have been loaded. */
  answerQueries(route: TestRoute): void;
  /** What runs in place of a route's server loader or action. */
  handler(id: string, kind: "loader" | "action"): Handler;
  /** The calls so far for which the test gave nothing. */
  gaps: Gap[];
  /** Puts the real queries back. */
  restore(): void;
}

function checkKeys(id: string, given: unknown, keys: readonly (string | undefined)[]): void {
  if (!keys.length) throw new Error(`Route "${id}" has no query, so it takes no data.`);
  if (!keys[0]) return;
  const isMap = typeof given === "object" && given;
  const stray = isMap && Object.keys(given).find((key) => !keys.includes(key));
  if (isMap && stray === undefined) return;
  const problem = isMap ? `has no query "${stray}"` : "has a map of queries";
  throw new Error(`Route "${id}" ${problem}. Give its data as { ${keys.join(", ")} }, or some of those.`);
}

/** Stands in for the server with what a test gives. Where it gives nothing, a call fails and is noted. */
export function createStandIns(given: GivenById): StandIns {
  const gaps: Gap[] = [];
  const restorers: (() => void)[] = [];
  const answered = new Set<string>();
  let isOver = false;
  const gap = (id: string, what: string, option: string) => (): never => {
    const error = new Error(`Route "${id}": its ${what} needs a server. Give renderPage ${option}.`);
    gaps.push({ id, isQuery: what === "query", error });
    throw error;
  };
  return {
    gaps,
    answerQueries({ id, isNamed }) {
      // A module may arrive after its test has ended.
      if (isOver || answered.has(id)) return;
      answered.add(id);
      const parts = (isNamed && routes.get(id)?.queries) || [];
      const isGiven = Object.hasOwn(given.routes, id);
      if (isGiven)
        checkKeys(
          id,
          given.routes[id],
          parts.map(({ key }) => key),
        );
      parts.forEach(({ key, query, isRemote }) => {
        const [holder, name] = key
          ? [(isGiven ? given.routes[id] : {}) as Record<string, unknown>, key]
          : [given.routes, id];
        if (Object.hasOwn(holder, name)) restorers.push(answerWith(query, holder[name]));
        else if (isRemote) {
          const option = `its result: routes: { ${JSON.stringify(id)}: ${key ? `{ ${key}: … }` : "…"} }`;
          restorers.push(answerWith(query, gap(id, "query", option)));
        }
      });
    },
    handler(id, kind) {
      const own = given[`${kind}s`];
      const option = `a stand-in: ${kind}s: { ${JSON.stringify(id)}: () => … }`;
      return (Object.hasOwn(own, id) && own[id]) || gap(id, kind, option);
    },
    restore() {
      isOver = true;
      for (const restore of restorers) restore();
    },
  };
}
