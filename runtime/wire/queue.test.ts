import { expect, test, vi } from "vitest";
import { createCallQueue } from "./queue.ts";

const call = (name) => ({ name, address: "/" });
const never = new AbortController().signal;

/** A queue whose requests wait for `answer()`. Each outcome names its call and its request. */
function setUp() {
  const requests = [];
  const state = { visitor: 0 };
  const queue = createCallQueue({
    send: (calls, withSession, signal) =>
      new Promise((resolve) => {
        const outcomes = calls.map(({ name }) => ({ data: `${name} ${requests.length}` }));
        const answer = () => resolve({ outcomes, session: withSession ? { data: "ada" } : undefined });
        requests.push({ names: calls.map(({ name }) => name), withSession, signal, answer });
      }),
    prepareDelivery() {
      const sentBy = state.visitor;
      return ({ outcomes, session }) =>
        outcomes.map(async (outcome) => ({
          outcome,
          isForPresentVisitor: () => !!session || sentBy === state.visitor,
        }));
    },
  });
  const request = (index) => vi.waitUntil(() => requests[index], { interval: 1 });
  return { queue, requests, request, state };
}

test("what is wanted in one task is one request, and a call that was started ahead is not sent again", async () => {
  const { queue, request, requests } = setUp();
  queue.startAhead(call("a"));
  await Promise.resolve();
  const wanted = [queue.take(call("a"), never), queue.take(call("b"), never), queue.takeSession()];
  (await request(0)).answer();
  expect(await Promise.all(wanted)).toEqual([{ data: "a 0" }, { data: "b 0" }, { data: "ada" }]);
  expect(requests).toMatchObject([{ names: ["a", "b"], withSession: true }]);
});

test("a batch past the limits is split", async () => {
  const { queue, request, requests } = setUp();
  for (let index = 0; index < 70; index++) queue.startAhead(call(`q${index}`));
  for (const name of ["x", "y"]) queue.startAhead(call(name.repeat(4000)));
  await request(2);
  expect(requests.map(({ names }) => names.length)).toEqual([64, 7, 1]);
});

test("what was asked for before a write answers nobody", async () => {
  const { queue, request } = setUp();
  queue.startAhead(call("a"));
  const first = await request(0);
  queue.dropUntaken();
  expect(first.signal.aborted).toBe(true);
  const wanted = queue.take(call("a"), never);
  (await request(1)).answer();
  expect(await wanted).toEqual({ data: "a 1" });
});

test("an answer for the previous visitor is asked for again", async () => {
  const { queue, request, state } = setUp();
  queue.startAhead(call("a"));
  (await request(0)).answer();
  state.visitor++;
  const wanted = queue.take(call("a"), never);
  (await request(1)).answer();
  expect(await wanted).toEqual({ data: "a 1" });
});

test("a request is aborted only when all its calls are", async () => {
  const { queue, request } = setUp();
  const [one, two] = [new AbortController(), new AbortController()];
  void queue.take(call("a"), one.signal);
  void queue.take(call("b"), two.signal);
  const { signal } = await request(0);
  one.abort();
  expect(signal.aborted).toBe(false);
  two.abort();
  expect(signal.aborted).toBe(true);
});

test("the request that reports a new visitor keeps its answers for the fetches that start over", async () => {
  const { queue, request, requests } = setUp();
  const old = new AbortController();
  const aborted = queue.take(call("a"), old.signal);
  void queue.takeSession();
  const { answer } = await request(0);
  old.abort();
  const again = queue.take(call("a"), never);
  answer();
  await expect(aborted).rejects.toThrow("aborted");
  expect([await again, requests.length]).toEqual([{ data: "a 0" }, 1]);
});

test("a session that was handed to another request and did not come gets one of its own", async () => {
  const { queue, request } = setUp();
  const session = queue.takeSession();
  queue.handOverSession()(undefined);
  (await request(0)).answer();
  expect(await session).toEqual({ data: "ada" });
});
