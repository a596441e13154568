import { expect, test, vi } from "vitest";
import { hold, pass, setup, withFakeClock } from "../backend.fixture.ts";
import { GraphqlError } from "../index.ts";

withFakeClock();

/** The milliseconds from a first failure to the next attempt, or undefined if there is none. */
async function waitAfter(error, options) {
  const { people, calls } = setup({ retry: 1, keepUnusedFor: Infinity, ...options });
  people.query();
  const start = performance.now();
  await calls[0].fail(error);
  await vi.runAllTimersAsync();
  return calls.length > 1 ? performance.now() - start : undefined;
}

const limited = (value, headers) => new Response("", { status: 429, headers: { "Retry-After": value, ...headers } });
const issues = [{ message: "No" }];

test.each([
  ["a 408", new Response("", { status: 408 }), 300],
  ["a 429 with no headers", { status: 429, statusText: "", data: "" }, 300],
  ["a 503 with no headers", { status: 503 }, 300],
  ["a 404", { status: 404 }, undefined],
  ["null", null, 300],
  ["Retry-After in seconds", limited("2"), 2000],
  ["Retry-After as a date", limited("Tue, 01 Jan 2030 00:00:05 GMT", { Date: "Tue, 01 Jan 2030 00:00:00 GMT" }), 5000],
  ["Retry-After beyond the cap", limited("86400"), 60_000],
  ["Retry-After below the delay", limited("0"), 300],
  ["Retry-After that is nonsense", limited("soon"), 300],
  ["Retry-After in data()", { init: { status: 503, headers: { "retry-after": "3" } } }, 3000],
  ["headers that are none", { status: 500, headers: 7 }, 300],
  ["GraphQL errors with no data", new GraphqlError(issues, null, 200), undefined],
  ["GraphQL errors with some data", new GraphqlError(issues, { a: null }, 200), 300],
  ["GraphQL errors with a 429", new GraphqlError(issues, null, 429, new Headers({ "Retry-After": "4" })), 4000],
])("the wait after %s", async (_, error, wait) => {
  expect(await waitAfter(error)).toBe(wait);
});

test("Retry-After is honoured whatever decided on the retry and its delay", async () => {
  const forbidden = new Response("", { status: 403, headers: { "Retry-After": "2" } });
  expect(await waitAfter(forbidden, { retry: () => true, retryDelay: () => 10 })).toBe(2000);
});

test("a retryDelay function sees the count and the error", async () => {
  expect(await waitAfter({ wait: 70 }, { retryDelay: (failures, error) => failures + error.wait })).toBe(71);
});

test("a pollInterval function sees the error, and so can stop on a 404", async () => {
  const { people, calls } = setup({ pollInterval: (_, error) => (error?.status === 404 ? 0 : 100) });
  hold(people);
  people.query();
  await calls[0].fail({ status: 400 });
  await pass(100);
  await calls[1].fail({ status: 404 });
  await pass(10_000);
  expect(calls).toHaveLength(2);
});

test.each([
  (_, id) => [`person:${id}`],
  (person, id) => [`person:${person?.id ?? id}`],
  (person, id) => [`team:${person.team.id}`, `person:${id}`],
  ({ friends }, id) => [...friends.map((friend) => `person:${friend.id}`), `person:${id}`],
])("an entry whose first fetch failed has the tags that come from its arguments (%#)", async (tags) => {
  const { people, calls, invalidate } = setup({ tags });
  hold(people, 1);
  people.query(1);
  await calls[0].fail({ status: 404 });
  invalidate("person:2", "team:undefined");
  expect(calls).toHaveLength(1);
  invalidate("person:1");
  expect(calls).toHaveLength(2);
});

test("a tags function that walks its payload does not hang on a failure", async () => {
  const tags = (node) => {
    while (node.parent) node = node.parent;
    return [node.id];
  };
  const { people, calls, record } = setup({ tags });
  people.query();
  await calls[0].fail("down");
  expect(record().error).toBe("down");
});
