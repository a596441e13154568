import { currentScope } from "../pub/scope.ts";

// An error thrown from middleware takes the surrounding layouts with it. So a guard records its refusal and goes on,
// and all that stands behind the guard is wrapped: middleware steps aside, and loaders and actions raise the refusal.

interface Args {
  request: Request;
}

const refusals = /* @__PURE__ */ new WeakMap<object, unknown>();

// A server makes several Request objects for one request; its scope is the same throughout.
const keyOf = ({ request }: Args): object => currentScope() ?? request;

/** Whether something thrown is a redirect. */
export function isRedirect(thrown: unknown): boolean {
  return thrown instanceof Response && thrown.status > 299 && thrown.status < 400 && thrown.headers.has("Location");
}

/** A copy of something thrown that may be read, since a response's body can be read only once. */
export function copyThrown(thrown: unknown): unknown {
  return thrown instanceof Response && !thrown.bodyUsed ? thrown.clone() : thrown;
}

/** Runs a guard's check. A redirect is thrown; any other refusal is recorded and returned in a list of one. */
export async function recordRefusal(args: Args, check: () => Promise<void>): Promise<[unknown] | undefined> {
  if (refusals.has(keyOf(args))) return;
  try {
    await check();
  } catch (thrown) {
    if (isRedirect(thrown)) throw thrown;
    refusals.set(keyOf(args), thrown);
    return [thrown];
  }
}

/** A loader or an action that never runs for a refused visitor. It keeps flags such as `hydrate`. */
export function behindGuard<Handler extends (args: never) => unknown>(handler: Handler): Handler {
  const gated = (args: Args): unknown => {
    if (refusals.has(keyOf(args))) throw copyThrown(refusals.get(keyOf(args)));
    return handler(args as never);
  };
  return handler && Object.assign(gated, handler);
}

/** Middleware, one or a list, that never runs for a refused visitor. */
export function middlewareBehindGuard<Middleware extends (args: never, next: never) => unknown>(
  middleware: Middleware | readonly Middleware[] = [],
): Middleware[] {
  return ([middleware].flat() as Middleware[]).map((run) => {
    const gated = (args: Args, next: () => unknown): unknown =>
      refusals.has(keyOf(args)) ? next() : run(args as never, next as never);
    return gated as unknown as Middleware;
  });
}
