import { batch, ref } from "../pub/index.ts";
import { expectNode } from "../pub/node.ts";
import { handled } from "./cache/fetch.ts";
import type { QueryState } from "./hooks/use-query.ts";

/** `Name`, unless the pub's type has something under it that the state of a promise of `Payload` does not fit. */
type Fitting<Name, State, Payload> = Name extends keyof State
  ? QueryState<Payload> extends State[Name]
    ? Name
    : never
  : Name;

// By node, not by pub: on a server each request has its own node.
const latestCalls = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();

/**
 * Keeps `pub[name]` as `{ status, payload, error }` until a promise has its outcome. The latest promise for a name wins.
 * The promise that it returns has the same outcome once the pub shows it, and may be ignored.
 */
export function trackPromise<State extends object, Name extends string, Payload>(
  pub: State,
  name: Name & NoInfer<Fitting<Name, State, Payload>>,
  promise: PromiseLike<Payload>,
): Promise<Payload> {
  const node = expectNode(pub);
  if (typeof promise?.then !== "function") {
    throw new TypeError(`trackPromise(pub, "${name}", promise) needs a promise. If it is a function, call it.`);
  }
  const calls = latestCalls.get(node) ?? new Map<string, object>();
  const call = {};
  latestCalls.set(node, calls.set(name, call));

  const fields = pub as Record<string, object | undefined>;
  const show = (status: string, payload?: unknown, error?: unknown): void => {
    if (calls.get(name) !== call) return;
    if (status !== "PENDING") calls.delete(name);
    const state = { status, payload, error: error && typeof error === "object" ? ref(error) : error };
    const shown = Object.hasOwn(fields, name) && fields[name];
    // In place, so that a listener on `pub[name]` goes on hearing.
    if (shown && typeof shown === "object" && "status" in shown) batch(() => Object.assign(shown, state));
    else fields[name] = state;
  };

  const tracked = Promise.resolve(promise).then(
    (payload) => {
      show("FULFILLED", payload);
      return payload;
    },
    (error: unknown) => {
      show("REJECTED", undefined, error);
      throw error;
    },
  );
  handled(tracked);
  show("PENDING");
  return tracked;
}
