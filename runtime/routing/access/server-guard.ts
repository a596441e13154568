import { type MiddlewareFunction, redirect } from "react-router";
import { currentScope } from "../../pub/scope.ts";
import { app, isBelow } from "../app.ts";
import type { GuardArgs } from "./browser-guard.ts";
import { fallbackAddress, forbidden, type GuardRule, ONLY } from "./fallback.ts";
import { noteRefusal } from "../probe.ts";
import { recordRefusal } from "./refusal.ts";
import { admits, readSession, type RouteScope } from "./session.ts";

/** Middleware that runs on the server. */
export type ServerMiddleware = MiddlewareFunction<Response>;

/** For each guard, a twin that keeps the layouts. It is safe only where all behind it is wrapped by `behindGuard`. */
export const layoutKeepingTwins = /* @__PURE__ */ new WeakMap<object, ServerMiddleware>();

function referrerOf({ request, url }: GuardArgs): URL | undefined {
  const header = request.headers.get("Referer") ?? "";
  const referrer = URL.canParse(header) ? new URL(header) : undefined;
  const inside = referrer?.host === url.host && isBelow(referrer.pathname, app.basename);
  return inside && !referrer.pathname.includes("//") ? referrer : undefined;
}

/** What to throw at a visitor whom the server refuses. `basename` goes before a redirect's address. */
export function refuseOnServer(
  rule: GuardRule,
  args: GuardArgs,
  held: readonly string[] | undefined,
  basename: string,
): Response {
  const url = new URL(args.url);
  if (url.searchParams.has(ONLY)) url.searchParams.delete(ONLY);
  const address = fallbackAddress(rule.fallback, url, !!held, referrerOf(args));
  noteRefusal(rule, args.url, held, address);
  return address ? redirect(address.startsWith("/") ? basename + address : address) : forbidden();
}

/** Runs a guard's check, and notes on the request's scope how it went. The server's last step keeps caches away. */
export async function notingOutcome(check: () => Promise<void>): Promise<void> {
  const scope = currentScope() as RouteScope | undefined;
  try {
    await check();
    scope?.noteGuard?.("admitted");
  } catch (refusal) {
    scope?.noteGuard?.("refused");
    throw refusal;
  }
}

/** Server middleware that lets a request pass if `check` resolves. */
export function guardWith(check: (args: Parameters<ServerMiddleware>[0]) => Promise<void>): ServerMiddleware {
  const guard: ServerMiddleware = async (args, next) => {
    await notingOutcome(() => check(args));
    return next();
  };
  layoutKeepingTwins.set(guard, async (args, next) => {
    await recordRefusal(args, () => notingOutcome(() => check(args)));
    return next();
  });
  return guard;
}

/** Resolves if the session admits the visitor, and else throws their redirect or error. */
export async function checkOnServer(rule: GuardRule, args: GuardArgs, basename: string): Promise<void> {
  const session = await readSession();
  if (!admits([rule.roles], session?.roles)) throw refuseOnServer(rule, args, session?.roles, basename);
}

/** The `middleware` of a generated private route. */
export function serverGuard(rule: GuardRule): ServerMiddleware {
  // React Router adds the basename to a loader's redirect, but not to that of server middleware.
  return guardWith((args) => checkOnServer(rule, args, app.basename));
}
