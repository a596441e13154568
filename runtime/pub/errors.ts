/** The fix that a development build adds to each error. A production build names only the cause. */
const advice = {
  "Expected plain data": "createPub() takes a plain object, array, Map or Set: try { value }",
  "Expected a pub": "pass what createPub() gave, or an object inside it, not a snapshot",
  "Cannot freeze a pub": "pass a snapshot",
  "A snapshot is read-only": "write to the pub",
  "A listener keeps writing": "it writes to a pub that it listens to, so give it a condition to stop",
};

/** The message for a misuse of a pub. */
export function explain(cause: keyof typeof advice): string {
  return process.env.NODE_ENV !== "production" ? `${cause}: ${advice[cause]}.` : cause;
}
