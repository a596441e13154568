import { currentScope } from "../../pub/scope.ts";

// An error thrown from middleware takes the surrounding layouts with it. So a guard records its refusal and goes on,
// and all that stands behind the guard is wrapped: middleware steps aside, and loaders and actions raise the refusal.

interface Args {
  request: Request;
}

/** How far a request came. Guards run from the outside in, so a count says which routes are open to it. */
interface Passage {
  passed: number;
  refusal?: [unknown];
}

const passages = /* @__PURE__ */ new WeakMap<object, Passage>();

function passageOf({ request }: Args): Passage {
  // A server makes several Request objects for one request; its scope is the same throughout.
  const key = currentScope() ?? request;
  if (!passages.has(key)) passages.set(key, { passed: 0 });
  return passages.get(key)!;
}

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
  const passage = passageOf(args);
  if (passage.refusal) return;
  try {
    await check();
    passage.passed++;
  } catch (thrown) {
    if (isRedirect(thrown)) throw thrown;
    return (passage.refusal = [thrown]);
  }
}

/**
 * A loader or an action that never runs for a refused visitor. It keeps flags such as `hydrate`.
 * `guards` counts those at and above its route: a refusal further down leaves the route open.
 */
export function behindGuard<Handler extends (args: never) => unknown>(handler: Handler, guards = Infinity): Handler {
  const gated = (args: Args): unknown => {
    const { passed, refusal } = passageOf(args);
    if (refusal && passed < guards) throw copyThrown(refusal[0]);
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
      passageOf(args).refusal ? next() : run(args as never, next as never);
    return Object.assign(gated, run);
  });
}
