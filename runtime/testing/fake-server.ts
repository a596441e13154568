import type { Params } from "react-router";
import { answerMutationsWith } from "../routing/mutations/send-mutation.ts";
import { routes } from "../routing/pages/route.ts";
import { type CalledRoute, setRouteTable, tableRoute } from "../routing/remote/route-table.ts";
import { serverQuery, serverVerdict } from "../routing/remote/server-query.ts";
import type { TestApp, TestRoute } from "./app-routes.ts";
import { mockedQueries } from "./clean-up.ts";
import { createFakeGuard, type GivenAllow } from "./fake-guard.ts";
import { fakeMutations } from "./fake-mutations.ts";
import { answerWith } from "./mock-query.ts";
import { isInUse, isShown, recordUnanswered } from "./unanswered.ts";

type Handler = (args: never) => unknown;

/** What a test gives in the server's place, by the name of a route or a mutation. */
export interface GivenByName {
  routes: Record<string, unknown>;
  actions: Record<string, Handler | undefined>;
  loaders: Record<string, Handler | undefined>;
  mutations: Record<string, unknown>;
  allow: GivenAllow;
}

/** What one rendered page has in place of a server. */
export interface FakeServer {
  /** Answers those of a route's queries that run in the browser, as the test says. Its module must have been loaded. */
  answerQueries(route: TestRoute): void;
  /** What runs in place of a route's server loader or action. */
  handler(id: string, kind: "loader" | "action"): Handler;
  /** Throws if the page has needed something that the test did not give. */
  throwIfUnanswered(): void;
  /** Puts the real queries and mutations back. */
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

/** What the test gives for a route's query, or for the one with this key in its map, if anything. */
function givenFor(given: GivenByName, id: string, key: string | undefined): { answer: unknown } | undefined {
  if (!Object.hasOwn(given.routes, id)) return;
  const own = given.routes[id];
  if (!key) return { answer: own };
  return Object.hasOwn(Object(own), key) ? { answer: (own as Record<string, unknown>)[key] } : undefined;
}

/** Answers with what a test gives. Where it gives nothing, a call fails and is noted. */
export function createFakeServer(testApp: TestApp, given: GivenByName): FakeServer {
  setRouteTable(testApp.table);
  const unanswered = recordUnanswered();
  const guard = createFakeGuard(testApp, given.allow, unanswered);
  answerMutationsWith(fakeMutations(given.mutations, guard, unanswered));
  const restorers = [(): void => answerMutationsWith()];
  const answeredRoutes = new Set<string>();
  let isOver = false;

  function answerServerQuery({ id }: CalledRoute, name: string): void {
    const { query } = serverQuery(name);
    const key = name === id ? undefined : name.slice(id.length + 1);
    const found = givenFor(given, id, key);
    if (!found && mockedQueries.has(query)) return;
    const matters = (): boolean => isShown(id) || isInUse(query);
    const option = `its result: routes: { ${JSON.stringify(id)}: ${key ? `{ ${key}: … }` : "…"} }`;
    const answer = async (args: Params): Promise<unknown> => {
      await guard(id, args, matters);
      if (!found) return unanswered.fail(`Route "${id}": its query`, option, matters);
      return typeof found.answer === "function" ? found.answer(args) : found.answer;
    };
    restorers.push(answerWith(query, answer));
  }

  function answerVerdict({ id }: CalledRoute, subject: string): void {
    const { query } = serverVerdict(subject);
    const ofRoute = (params: Params): Promise<boolean> =>
      guard(id, params, () => isShown(id) || isInUse(query)).then(() => true);
    // A page loads the verdicts of its mutations whether or not it reads them, so one that is missing must not fail it.
    const ofMutation = (params: Params): Promise<boolean> =>
      guard(subject, params, () => isInUse(query)).then(
        () => true,
        () => false,
      );
    restorers.push(answerWith(query, subject === id ? ofRoute : ofMutation));
  }

  for (const route of new Set(Object.keys(testApp.rules).map((name) => tableRoute(name)!))) {
    for (const name of route.queries ?? []) answerServerQuery(route, name);
    for (const subject of route.verdicts ?? []) answerVerdict(route, subject);
  }

  return {
    throwIfUnanswered: unanswered.throwIfAny,
    answerQueries({ id, isNamed }) {
      // A module may arrive after its test has ended.
      if (isOver || answeredRoutes.has(id)) return;
      answeredRoutes.add(id);
      const queries = (isNamed && routes.get(id)?.queries) || [];
      const keys = queries.map(({ key }) => key);
      if (Object.hasOwn(given.routes, id)) checkKeys(id, given.routes[id], keys);
      for (const { key, query } of queries.filter(({ isRemote }) => !isRemote)) {
        const found = givenFor(given, id, key);
        if (found) restorers.push(answerWith(query, found.answer));
      }
    },
    handler(id, kind) {
      const own = given[`${kind}s`];
      const option = `a function in its place: ${kind}s: { ${JSON.stringify(id)}: () => … }`;
      return (Object.hasOwn(own, id) && own[id]) || (() => unanswered.fail(`Route "${id}": its ${kind}`, option));
    },
    restore() {
      isOver = true;
      for (const restore of restorers) restore();
    },
  };
}
