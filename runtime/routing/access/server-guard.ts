import { type MiddlewareFunction, redirect, type RouterContextProvider } from "react-router";
import { currentScope } from "../../pub/scope.ts";
import { FALLBACK_HEADER, PAGE_HEADER, POSITION_PARAM } from "../../wire/format.ts";
import { app, isBelow } from "../app.ts";
import { noteRefusal } from "../probe.ts";
import type { GuardArgs } from "./browser-guard.ts";
import { fallbackAddress, forbidden } from "./fallback.ts";
import { recordRefusal } from "./refusal.ts";
import { admits, type GuardRule } from "./rules.ts";
import { readSession } from "./session.ts";
import type { RouteScope } from "./session-types.ts";

/** Middleware that runs on the server. */
export type ServerMiddleware = MiddlewareFunction<Response>;

/** What a guard on the server reads of React Router's arguments. */
export interface ServerGuardArgs extends GuardArgs {
  context?: Readonly<RouterContextProvider>;
}

/** A rule with its `allow` function. */
export interface ServerRule<Args = never> extends GuardRule {
  allow?: (args: Args) => boolean | Promise<boolean>;
}

/** For each guard, a twin that keeps the layouts. It is safe only where all behind it is wrapped by `behindGuard`. */
export const layoutKeepingTwins = /* @__PURE__ */ new WeakMap<object, ServerMiddleware>();

/** The page of this app that a header names. A visitor can write anything there. */
export function pageInHeader({ request, url }: Pick<GuardArgs, "request" | "url">, name: string): URL | undefined {
  const header = request.headers.get(name);
  const page = header && /^(\/|https?:)/.test(header) && URL.canParse(header, url) ? new URL(header, url) : undefined;
  const isInside = page?.host === url.host && isBelow(page.pathname, app.basename);
  return isInside && !page.pathname.includes("//") ? page : undefined;
}

/** What to throw at a visitor whom the server refuses. `basename` goes before a redirect's address. */
export function refuseOnServer(
  rule: GuardRule,
  args: GuardArgs,
  held: readonly string[] | undefined,
  basename: string,
): Response {
  // A query's fetch or a mutation comes from a page that stays open, and to which the visitor should return.
  const page = pageInHeader(args, PAGE_HEADER);
  const previous = pageInHeader(args, "Referer");
  const wanted = new URL(page ?? args.url);
  if (wanted.searchParams.has(POSITION_PARAM)) wanted.searchParams.delete(POSITION_PARAM);
  const refused = { url: wanted, params: args.params, signedIn: !!held, previous };
  const address = page && rule.fallback === "back" ? undefined : fallbackAddress(rule.fallback, refused);
  noteRefusal(rule, args.url, held, address);
  if (!address) return forbidden();
  if (!page) return redirect(address.startsWith("/") ? basename + address : address);
  const headers = { [FALLBACK_HEADER]: address };
  return new Response("Sign in to go on.", { status: held ? 403 : 401, headers });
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

/** Whether a rule admits the visitor: first by the session, and then by `allow`, whose only yes is `true`. */
export async function ruleAdmits(rule: ServerRule, { params, request, context }: ServerGuardArgs): Promise<boolean> {
  const session = await readSession();
  if (!admits([rule], session?.roles)) return false;
  if (!("allow" in rule)) return true;
  const answer: unknown = await rule.allow!({ params, session, request, context } as never);
  if (process.env.NODE_ENV !== "production" && answer && answer !== true) {
    console.warn(
      `The allow function "${rule.allow!.name}" gave a ${typeof answer}, and so refused. Return true to admit.`,
    );
  }
  return answer === true;
}

/** Resolves if the rule admits the visitor, and else throws their redirect or error. */
export async function checkOnServer(rule: ServerRule, args: ServerGuardArgs, basename: string): Promise<void> {
  if (!(await ruleAdmits(rule, args))) throw refuseOnServer(rule, args, (await readSession())?.roles, basename);
}

/** The `middleware` of a generated private route. */
export function serverGuard<Args = never>(rule: ServerRule<Args>): ServerMiddleware {
  // React Router adds the basename to a loader's redirect, but not to that of server middleware.
  return guardWith((args) => checkOnServer(rule, args, app.basename));
}
