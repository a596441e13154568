import { type MiddlewareFunction, redirect } from "react-router";
import { app, isBelow } from "../app.ts";
import type { GuardArgs } from "./browser-guard.ts";
import { fallbackAddress, forbidden, type GuardRule, ONLY } from "./fallback.ts";
import { noteRefusal } from "../probe.ts";
import { recordRefusal } from "./refusal.ts";
import { admits, readSession } from "./session.ts";

/** Middleware that runs on the server. */
export type ServerMiddleware = MiddlewareFunction<Response>;

/** What private responses say to caches. */
export const NO_STORE = "private, no-store";

/** For each guard, a twin that keeps the layouts. It is safe only where all behind it is wrapped by `behindGuard`. */
export const layoutKeepingTwins = /* @__PURE__ */ new WeakMap<object, ServerMiddleware>();

/** Changes a response's headers, on a copy if they are read-only. */
export function editHeaders(response: Response, edit: (headers: Headers) => void): Response {
  try {
    edit(response.headers);
    return response;
  } catch {
    const copy = new Response(response.body, response);
    edit(copy.headers);
    return copy;
  }
}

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
  const response = address ? redirect(address.startsWith("/") ? basename + address : address) : forbidden();
  response.headers.set("Cache-Control", NO_STORE);
  return response;
}

/** Server middleware that lets a request pass if `check` resolves, and keeps the answer out of caches. */
export function guardWith(check: (args: Parameters<ServerMiddleware>[0]) => Promise<void>): ServerMiddleware {
  const keepPrivate = (response: Response, refused?: unknown): Response =>
    editHeaders(response, (headers) => {
      if (refused || !headers.has("Cache-Control")) headers.set("Cache-Control", NO_STORE);
    });
  const guard: ServerMiddleware = async (args, next) => {
    await check(args);
    return keepPrivate(await next());
  };
  layoutKeepingTwins.set(guard, async (args, next) => {
    const refusal = await recordRefusal(args, () => check(args));
    return keepPrivate(await next(), refusal);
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
