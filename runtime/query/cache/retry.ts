import type { Entry } from "./entry.ts";

/** Milliseconds to wait before another attempt, or undefined if the failure stands. */
export function retryDelay({ definition, cache }: Entry, failures: number, error: unknown): number | undefined {
  const { retry = cache.scope || typeof window === "undefined" ? 0 : 2, retryDelay } = definition.settings;
  // A Response has `status`, and React Router's data() has `init.status`.
  const answer = error as { status?: number; init?: { status?: number } } | undefined;
  const status = answer?.status ?? answer?.init?.status ?? 0;
  const again =
    typeof retry === "function" ? retry(failures, error) : failures <= retry && !(status >= 300 && status < 500);
  return again && !cache.scope?.request.signal.aborted
    ? Math.min(retryDelay * 2 ** (failures - 1), Math.max(retryDelay, 30_000))
    : undefined;
}
