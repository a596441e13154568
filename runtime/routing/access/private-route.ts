import { currentScope } from "../../pub/scope.ts";
import { app, appFetch } from "../app.ts";
import { type BrowserMiddleware, refuseInBrowser } from "./browser-guard.ts";
import { admits, type Fallback } from "./rules.ts";
import { guardWith, refuseOnServer, type ServerMiddleware } from "./server-guard.ts";
import type { SessionArgs } from "./session-types.ts";

type Roles = readonly string[] | null | undefined;

/** The browser's half of such a guard, as a prefetch sees it. */
export interface HandWrittenGuard {
  admits: (args: Omit<SessionArgs, "fetch">) => Promise<boolean>;
}

/**
 * Makes guards for hand-written route modules. `getUserRoles` runs on both sides, and gives null or no roles for a
 * guest. Export both halves of the result: a click to a route without a loader never reaches the server.
 */
export function createPrivateRoute(
  getUserRoles: (args: SessionArgs) => Roles | Promise<Roles>,
  defaultFallback?: Fallback,
): (rule: { roles: readonly string[]; fallback?: Fallback }) => {
  middleware: ServerMiddleware[];
  clientMiddleware: BrowserMiddleware[];
} {
  const rolesOf = async ({ request, context }: Omit<SessionArgs, "fetch">): Promise<readonly string[]> => {
    const roles = (await getUserRoles({ request, context, fetch: currentScope()?.fetch ?? appFetch })) ?? [];
    if (Array.isArray(roles)) return roles;
    throw new Error("createPrivateRoute: getUserRoles must return an array of roles, or null for a guest.");
  };
  return ({ roles, fallback = defaultFallback }) => {
    if (!Array.isArray(roles) || !roles.length) {
      throw new Error('createPrivateRoute: roles must list at least one role, such as { roles: ["admin"] }.');
    }
    const rule = { roles, fallback };
    const onServer = guardWith(async (args) => {
      const own = await rolesOf(args);
      if (!admits([rule], own)) throw refuseOnServer(rule, args, own.length ? own : undefined, app.basename);
    });
    const inBrowser: BrowserMiddleware & HandWrittenGuard = async (args) => {
      const own = await rolesOf(args);
      if (!admits([rule], own)) throw refuseInBrowser(rule, args, own.length ? own : undefined);
    };
    inBrowser.admits = async (args) => admits([rule], await rolesOf(args));
    return { middleware: [onServer], clientMiddleware: [inBrowser] };
  };
}
