import type { Snapshot } from "../pub/index.ts";
import { fixResult } from "../query/testing-port.ts";
import { mockedQueries, resetAfterTest } from "./clean-up.ts";

/** What a query gives in a test: a value, or a function that takes its place and may throw or wait. */
export type Answer<Args extends unknown[], Payload> =
  Snapshot<Payload> | ((...args: Args) => Snapshot<Payload> | Promise<Snapshot<Payload>>);

/** How often a query has been answered. One answer may lead a page to ask for the next. */
export let answers = 0;

/** Puts an answer in a query's place, until the returned function is called. */
export function answerWith(query: object, answer: unknown): () => void {
  return fixResult(query, (...args: unknown[]) => {
    answers++;
    return typeof answer === "function" ? answer(...args) : answer;
  });
}

/** Answers a query or a mutation for the rest of this test, without retries. Tags and optimistic edits still work. */
export function mockQuery<Args extends unknown[], Payload>(
  query: { readonly query: (...args: Args) => Promise<Payload> },
  answer: NoInfer<Answer<Args, Payload>>,
): void {
  resetAfterTest("mockQuery");
  answerWith(query, answer);
  mockedQueries.add(query);
}
