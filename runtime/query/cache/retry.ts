import type { Fetch } from "./model.ts";

const MAX_BACKOFF = 30_000;
const MAX_RETRY_AFTER = 60_000;

/** What a failure may tell of an HTTP answer. React Router's `data()` keeps it under `init`. */
interface HttpFailure {
  readonly status?: number;
  readonly headers?: HeadersInit;
  readonly init?: HttpFailure;
  readonly name?: string;
  readonly data?: unknown;
}

function mayPassNextTime({ status, init, name, data }: HttpFailure): boolean {
  const code = status ?? init?.status ?? 0;
  if (code === 408 || code === 429 || code >= 500) return true;
  // A GraphQL server refuses a request with errors and no data, and mostly with a 200.
  const isRefused = code >= 300 || (name === "GraphqlError" && !data);
  return !isRefused;
}

/** The milliseconds that the answer's `Retry-After` asks for, given as seconds or as a date, or else 0. */
function retryAfter({ headers, init }: HttpFailure): number {
  try {
    const all = new Headers(headers ?? init?.headers);
    const value = all.get("Retry-After") ?? "0";
    // The server's own date is right even if the visitor's clock is not.
    const untilDate = Date.parse(value) - (Date.parse(all.get("Date") ?? "") || Date.now());
    return (Number.isNaN(+value) ? untilDate : +value * 1000) || 0;
  } catch {
    // An error of the app's own may have anything under `headers`.
    return 0;
  }
}

/** Milliseconds to wait before another attempt, or undefined if the failure stands. */
export function delayBeforeRetry({ entry, scope, failureCount }: Fetch, error: unknown): number | undefined {
  const inBrowser = !scope && typeof window !== "undefined";
  const { retry = inBrowser ? 2 : 0, retryDelay } = entry.definition.settings;
  const failure = (error ?? {}) as HttpFailure;
  const shouldRetry =
    typeof retry === "function" ? retry(failureCount, error) : failureCount <= retry && mayPassNextTime(failure);
  if (!shouldRetry || scope?.request.signal.aborted) return undefined;

  const delay =
    typeof retryDelay === "function"
      ? retryDelay(failureCount, error)
      : Math.min(retryDelay * 2 ** (failureCount - 1), Math.max(retryDelay, MAX_BACKOFF));
  return Math.max(delay || 0, Math.min(retryAfter(failure), MAX_RETRY_AFTER));
}
