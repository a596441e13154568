// A mutation's own code, once its input has passed: what it gives, and what that outdates.
import { type RedirectData, redirectOf } from "../../compat/single-fetch.ts";
import { bodyOf, isDataWithInit } from "../../compat/thrown-response.ts";
import { withQueryContext } from "../../query/router-port.ts";
import { refusalIn } from "../../routing/access/fallback.ts";
import { app, inApp, isBelow } from "../../routing/app.ts";
import type { ServerMutation } from "../../routing/mutations/mutation-types.ts";
import type { Outdated } from "../../routing/pages/writes.ts";
import type { ListedMutation } from "../wire/server-route.ts";
import { InvalidInput } from "./server-mutation.ts";

/** A mutation of either kind, as a `serverMutation`. */
export type AnyMutation = ServerMutation<object, unknown, unknown>;

/** What a mutation's code is run with. */
export interface MutationArgs {
  params: object;
  input: unknown;
  /** The address of its route, from which a relative redirect starts. */
  url: URL;
  /** Tells the app of a mistake that is not the visitor's concern. */
  report: (error: unknown) => void;
}

/** A mutation that has succeeded. */
export interface Success {
  /** As its code gave it, for the status and the headers. */
  returned: unknown;
  result: { data: unknown } | { redirect: RedirectData };
  outdates: Outdated;
}

/** The definition of a listed mutation. It throws if the config names something that is none. */
export function definitionOf(name: string, { run }: ListedMutation): AnyMutation {
  if (typeof run === "function") return { input: undefined, run: (params) => run(params as never) };
  if (typeof run?.run === "function") return run as AnyMutation;
  throw new Error(`Mutation "${name}" must be a function of the route's params, or the result of serverMutation().`);
}

async function runCode(definition: AnyMutation, { params, input }: MutationArgs): Promise<unknown> {
  try {
    const returned = await withQueryContext(() => definition.run(params, input as never));
    if (returned instanceof InvalidInput) throw returned;
    return returned;
  } catch (thrown) {
    // A mutation that redirects has succeeded, unless that is the refusal of something that it fetched.
    if (redirectOf(thrown) && !refusalIn(thrown as Response)) return thrown;
    throw thrown;
  }
}

/** A redirect's target as a path without the basename if it is in the app, and else as a full URL. */
function resolveLocation(location: string, route: URL): string {
  if (location.startsWith("/")) return location;
  // As in an action, "edit" lies below the route and ".." above it.
  const base = /^[?#]/.test(location) ? route.pathname : route.pathname.replace(/\/?$/, "/");
  if (!URL.canParse(location, route.origin + base)) return location;
  const target = new URL(location, route.origin + base);
  const isInApp = target.origin === route.origin && isBelow(target.pathname, app.basename);
  if (!isInApp) return target.href;
  const isRelative = !URL.canParse(location);
  if (isRelative && !/\/([?#]|$)/.test(location)) target.pathname = target.pathname.replace(/\/$/, "");
  // A path that starts with two slashes would read as another host.
  return inApp(target).startsWith("//") ? target.href : inApp(target);
}

async function resultOf(returned: unknown, url: URL): Promise<Success["result"]> {
  const redirect = redirectOf(returned);
  if (redirect) return { redirect: { ...redirect, location: resolveLocation(redirect.location, url) } };
  if (returned instanceof Response) return { data: await bodyOf(returned) };
  return { data: isDataWithInit(returned) ? returned.data : returned };
}

function tagsOf({ invalidates }: AnyMutation, payload: unknown, { params, input }: MutationArgs): Outdated {
  if (!invalidates) return true;
  const tags: unknown =
    typeof invalidates === "function" ? invalidates(payload as never, params as never, input as never) : invalidates;
  if (Array.isArray(tags) && tags.every((tag) => typeof tag === "string")) return tags;
  throw new TypeError(`"invalidates" must give a list of strings, but gave ${JSON.stringify(tags)}.`);
}

/** Runs a mutation's code. It throws what that throws, apart from a redirect. */
export async function performMutation(definition: AnyMutation, args: MutationArgs): Promise<Success> {
  const returned = await runCode(definition, args);
  const result = await resultOf(returned, args.url);
  try {
    return { returned, result, outdates: tagsOf(definition, "data" in result ? result.data : undefined, args) };
  } catch (error) {
    // The write has been stored, so it must not look as if it had failed. But live pages have missed it.
    const afterRedirect =
      '"invalidates" has failed after a redirect, where it gets no payload. Use the params or the input.';
    args.report("data" in result ? error : new Error(afterRedirect, { cause: error }));
    return { returned, result, outdates: true };
  }
}
