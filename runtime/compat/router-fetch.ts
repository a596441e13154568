// Middleware in the browser can neither add a header to React Router's own data request nor read one of its answer,
// and `HydratedRouter` takes no `dataStrategy`. The router calls the global `fetch` with the navigation's signal.

/** Sends a request of the router's, with whatever it wants to add. */
export type FetchStep = (send: (headers: Record<string, string>) => Promise<Response>) => Promise<Response>;

const steps = /* @__PURE__ */ new WeakMap<AbortSignal, FetchStep>();
let users = 0;
let restore: (() => void) | undefined;

function interceptFetch(): () => void {
  const original = globalThis.fetch;
  const intercepting: typeof fetch = (input, init) => {
    const step = init?.signal && input instanceof URL && input.pathname.endsWith(".data") && steps.get(init.signal);
    if (!step) return original(input, init);
    return step((added) => original(input, { ...init, headers: { ...init.headers, ...added } }));
  };
  globalThis.fetch = intercepting;
  return () => {
    // Somebody else may have wrapped ours meanwhile.
    if (globalThis.fetch === intercepting) globalThis.fetch = original;
  };
}

/** Runs `work`, during which the data requests that the router makes for `request` go through `step`. */
export async function withRouterFetch<Result>(
  request: Request,
  step: FetchStep,
  work: () => Promise<Result>,
): Promise<Result> {
  steps.set(request.signal, step);
  if (!users++) restore = interceptFetch();
  try {
    return await work();
  } finally {
    steps.delete(request.signal);
    if (!--users) restore?.();
  }
}
