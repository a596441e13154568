import type { MiddlewareFunction, RouteObject } from "react-router";
import { currentScope } from "../../pub/scope.ts";
import { runAction } from "../pages/actions.ts";
import { checkInBrowser, type GuardArgs } from "../access/browser-guard.ts";
import type { GuardRule } from "../access/rules.ts";
import { copyThrown } from "../access/refusal.ts";
import { serverSide } from "./server-port.ts";

// A `dataStrategy` may skip middleware, and may run any loader without its parent's. So each handler asks for itself.

/** Resolves if a route's guard, and each one above it, admits the visitor. */
export type Guard = (args: GuardArgs) => Promise<void>;

/** The guard of a route with `roles` or `signedIn`. It decides once for each request, however many handlers ask. */
export function createGuard(rule: GuardRule, above: Guard | undefined): Guard {
  const decisions = new WeakMap<object, Promise<void>>();
  const decide: Guard = async (args) => {
    await above?.(args);
    await (serverSide()?.check ?? checkInBrowser)(rule, args);
  };
  return (args) => {
    const key = currentScope() ?? args.request;
    if (!decisions.has(key)) decisions.set(key, decide(args));
    return decisions.get(key)!.catch((thrown: unknown) => {
      throw copyThrown(thrown);
    });
  };
}

type Handler = (args: GuardArgs, ...rest: unknown[]) => unknown;

function guardHandler(handler: Handler, guard: Guard | undefined): Handler {
  if (!guard) return handler;
  const guarded: Handler = async (args, ...rest) => {
    await guard(args);
    return handler(args, ...rest);
  };
  // It keeps flags such as `hydrate`.
  return Object.assign(guarded, handler);
}

// An error from middleware would take the surrounding layouts with it, so it steps aside and a loader raises that.
function guardMiddleware(run: MiddlewareFunction, guard: Guard): MiddlewareFunction {
  return (args, next) =>
    guard(args).then(
      () => run(args, next),
      () => next(),
    );
}

function guardValue(key: string, value: unknown, guard: Guard | undefined): unknown {
  if (key === "middleware" && guard && Array.isArray(value)) return value.map((run) => guardMiddleware(run, guard));
  if (typeof value !== "function" || (key !== "loader" && key !== "action")) return value;
  const handler = guardHandler(value as Handler, guard);
  const action: Handler = (...args) => (serverSide() ? handler(...args) : runAction(() => handler(...args)));
  return key === "action" ? action : handler;
}

function mapValues<Fields extends object>(fields: Fields, change: (key: string, value: unknown) => unknown): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(key, value)])) as Fields;
}

/** A route object whose handlers, lazy ones too, stand behind the guard, and whose action refreshes the queries. */
export function guardRoute(route: RouteObject, guard: Guard | undefined): RouteObject {
  const wrap = (key: string, value: unknown): unknown => guardValue(key, value, guard);
  const wrapped = mapValues(route, wrap);
  const { lazy } = route;
  if (typeof lazy === "function") wrapped.lazy = async () => mapValues(await lazy(), wrap);
  else if (lazy) {
    wrapped.lazy = mapValues(lazy, (key, load) =>
      typeof load === "function" ? async () => wrap(key, await load()) : load,
    );
  }
  return wrapped;
}
