// Middleware in the browser can neither add a header to React Router's own data request nor read one of its answer,
// and `HydratedRouter` takes no `dataStrategy`. The router calls the global `fetch`: version 7 with a URL and the
// navigation's signal, and version 8 with a Request of its own.

/** Sends a request of the router's, with whatever it wants to add. */
export type FetchStep = (send: (headers: Record<string, string>) => Promise<Response>) => Promise<Response>;

const steps = /* @__PURE__ */ new Map<Request, FetchStep>();
let restore: (() => void) | undefined;

const pageOf = (url: string): string => new URL(url).pathname.replace(/(\/_?)?(\.data)?$/, "");

function stepFor(input: RequestInfo | URL, init: RequestInit | undefined): FetchStep | undefined {
  const isRequest = input instanceof Request;
  if (typeof input === "string" || !new URL(isRequest ? input.url : input).pathname.endsWith(".data")) return;
  const fitting = [...steps].filter(([{ signal, method, url }]) =>
    isRequest ? method === input.method && pageOf(url) === pageOf(input.url) : signal === init?.signal,
  );
  // Two requests to one page cannot be told apart, and neither may get the other's answer.
  return fitting.length === 1 ? fitting[0]![1] : undefined;
}

function interceptFetch(): () => void {
  const original = globalThis.fetch;
  const intercepting: typeof fetch = (input, init) => {
    const step = stepFor(input, init);
    if (!step) return original(input, init);
    return step((added) => {
      const headers = new Headers(init?.headers ?? (input as Request).headers);
      for (const [name, value] of Object.entries(added)) headers.set(name, value);
      return original(input, { ...init, headers });
    });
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
  if (!steps.size) restore = interceptFetch();
  steps.set(request, step);
  try {
    return await work();
  } finally {
    steps.delete(request);
    if (!steps.size) restore?.();
  }
}
