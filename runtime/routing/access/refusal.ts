import { redirectOf } from "../../compat/single-fetch.ts";
import { currentScope } from "../../pub/scope.ts";

// An error thrown from middleware takes the surrounding layouts with it. So a guard records its refusal and goes on,
// and all that stands behind the guard is wrapped: middleware steps aside, and loaders and actions raise the refusal.

interface Args {
  request: Request;
}

/** What a guard has thrown. */
export interface Refusal {
  thrown: unknown;
}

/** How far a request came. Guards run from the outside in, so a count says which routes are open to it. */
interface GuardProgress {
  passed: number;
  refusal?: Refusal;
  /** There while a guard has let the request go on before it has decided. It never rejects. */
  deciding?: Promise<unknown>;
}

const progressByRequest = /* @__PURE__ */ new WeakMap<object, GuardProgress>();

function progressOf({ request }: Args): GuardProgress {
  // A server makes several Request objects for one request; its scope is the same throughout.
  const key = currentScope() ?? request;
  if (!progressByRequest.has(key)) progressByRequest.set(key, { passed: 0 });
  return progressByRequest.get(key)!;
}

/** Whether something thrown is a redirect. */
export function isRedirect(thrown: unknown): boolean {
  return !!redirectOf(thrown) && (thrown as Response).status !== 204;
}

/** A copy of something thrown that may be read, since a response's body can be read only once. */
export function copyThrown(thrown: unknown): unknown {
  return thrown instanceof Response && !thrown.bodyUsed ? thrown.clone() : thrown;
}

/** Runs a guard's check, after those above it. A redirect is thrown; any other refusal is recorded and returned. */
export async function recordRefusal(args: Args, check: () => Promise<void>): Promise<Refusal | undefined> {
  const progress = progressOf(args);
  const decide = async (): Promise<Refusal | undefined> => {
    if (progress.refusal) return;
    try {
      await check();
      progress.passed++;
    } catch (thrown) {
      return (progress.refusal = { thrown });
    }
  };
  const decision = progress.deciding ? progress.deciding.then(decide) : decide();
  progress.deciding = decision;
  const refusal = await decision;
  if (progress.deciding === decision) progress.deciding = undefined;
  if (refusal && isRedirect(refusal.thrown)) throw refusal.thrown;
  return refusal;
}

function whenDecided(args: Args, work: (progress: GuardProgress) => unknown): unknown {
  const progress = progressOf(args);
  return progress.deciding ? progress.deciding.then(() => work(progress)) : work(progress);
}

/**
 * A loader or an action that never runs for a refused visitor. It keeps flags such as `hydrate`.
 * `guards` counts those at and above its route: a refusal further down leaves the route open.
 */
export function behindGuard<Handler extends (args: never) => unknown>(handler: Handler, guards = Infinity): Handler {
  const gated = (args: Args): unknown =>
    whenDecided(args, ({ passed, refusal }) => {
      if (refusal && passed < guards) throw copyThrown(refusal.thrown);
      return handler(args as never);
    });
  return handler && Object.assign(gated, handler);
}

/** Middleware, one or a list, that never runs for a refused visitor. */
export function middlewareBehindGuard<Middleware extends (args: never, next: never) => unknown>(
  middleware: Middleware | readonly Middleware[] = [],
): Middleware[] {
  return ([middleware].flat() as Middleware[]).map((run) => {
    const gated = (args: Args, next: () => unknown): unknown =>
      whenDecided(args, ({ refusal }) => (refusal ? next() : run(args as never, next as never)));
    return Object.assign(gated, run);
  });
}
