import { onTestFinished } from "vitest";
import { recordPubs, resetPubs } from "../pub/reset.ts";
import { clearQueries } from "../query/testing-port.ts";

// A test may write to a pub before it calls any helper.
recordPubs();

/** Each ends a page that is on show. */
export const openPages = new Set<() => Promise<void>>();

/** The queries that the present test has given to `mockQuery`. */
export const mockedQueries = new Set<object>();

/** Ends the page that is on show, if there is one. */
export async function closePages(): Promise<void> {
  for (const close of openPages) await close();
}

/**
 * Removes the rendered page, forgets the session and all queries, mocks and their timers, and puts every pub back to
 * its first value. It runs by itself after each test that calls `renderPage` or `mockQuery`.
 */
export async function resetLayers(): Promise<void> {
  try {
    await closePages();
  } finally {
    mockedQueries.clear();
    // Listeners of a pub may start queries, and those of a query may write to pubs.
    clearQueries();
    resetPubs();
    clearQueries();
  }
}

/** Has `resetLayers` run when the current test ends. */
export function resetAfterTest(caller: string): void {
  try {
    onTestFinished(resetLayers);
  } catch (cause) {
    throw new Error(`${caller}() lasts for one test. Call it in a test or in beforeEach.`, { cause });
  }
}
