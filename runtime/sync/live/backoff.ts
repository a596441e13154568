const FIRST_DELAY_MS = 1000;
const LONGEST_DELAY_MS = 15_000;

/** How long to wait after so many failures in a row. Chance spreads out those that failed at the same moment. */
export function backoffDelay(failures: number): number {
  return Math.min(FIRST_DELAY_MS * 2 ** failures, LONGEST_DELAY_MS) * (0.25 + Math.random());
}
