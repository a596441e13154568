import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { isLoadedAfter, writeStamp } from "../../sync/live/format.ts";
import { digestOf } from "./digest.ts";
import { MAX_STREAM_BYTES } from "./event-stream.ts";
import { Hub, REMEMBERED_TAGS } from "./hub.ts";
import { MAX_STREAMS, OpenStreams } from "./open-streams.ts";

let hub, streams;

beforeEach(() => {
  vi.useFakeTimers();
  hub = new Hub();
  streams = new OpenStreams(hub);
});

afterEach(() => {
  streams.endAll();
  expect(process.listenerCount("SIGTERM")).toBe(signalListeners);
  vi.useRealTimers();
});

const signalListeners = process.listenerCount("SIGTERM");
const watch = (key, rightAt = hub.now()) => ({ keys: [key], rightAt, isMismatched: false });

/** Opens a stream, and gives a function that reads its next chunk, or undefined at its end. */
function open(...watches) {
  const reader = streams.open(watches).body.getReader();
  const read = async () => {
    const chunk = reader.read();
    await vi.advanceTimersByTimeAsync(50);
    const { value } = await chunk;
    return value && new TextDecoder().decode(value);
  };
  return Object.assign(read, { cancel: () => reader.cancel() });
}

const outdatedIn = (text) => JSON.parse(text.slice("data:".length)).outdated ?? [];
const placesIn = (text) => outdatedIn(text).map(([index]) => index);

test("the first event names what has changed since each answer, or may have", async () => {
  const beforeGap = watch("a");
  hub.markGap();
  const [changed, unchanged] = [watch("b"), watch("c")];
  hub.change(["b", "d"]);
  const read = open(beforeGap, changed, unchanged, watch("d"), watch("e", new Hub().now()));
  expect(placesIn(await read())).toEqual([0, 1, 4]);
});

test("a change that the hub has had to forget still counts", async () => {
  const early = watch("a");
  hub.change(["a"]);
  for (let count = 0; count < REMEMBERED_TAGS; count++) hub.change([`other:${count}`]);
  expect(hub.changesSince(early.rightAt, ["a"])).toEqual([]);
  expect(placesIn(await open(early, watch("a"))())).toEqual([0]);
});

test("a reader who has stopped is owed one event, however much changes", async () => {
  const read = open(watch("a"), watch("b"));
  for (let count = 0; count < 1000; count++) {
    hub.change([count % 2 ? "a" : "b"]);
    await vi.advanceTimersByTimeAsync(100);
  }
  expect(placesIn(await read())).toEqual([]);
  expect(placesIn(await read()).sort()).toEqual([0, 1]);
  streams.endAll();
  expect(await read()).toBeUndefined();
});

test("a server that buffers without end gets a bounded number of bytes", async () => {
  const read = open(watch("a"));
  let bytes = 0;
  for (let text = await read(); text; text = await read()) {
    bytes += text.length;
    hub.change(["a"]);
  }
  expect(bytes).toBeGreaterThan(MAX_STREAM_BYTES);
  expect(bytes).toBeLessThan(MAX_STREAM_BYTES + 100);
});

test("a quiet stream has a heartbeat, and ends within ten minutes", async () => {
  const read = open(watch("a"));
  await read();
  await vi.advanceTimersByTimeAsync(15_000);
  expect(await read()).toBe(":\n\n");
  await vi.advanceTimersByTimeAsync(615_000);
  expect([await read(), await read()]).toEqual([":\n\n", undefined]);
  expect(vi.getTimerCount()).toBe(0);
});

test("a process has room for so many streams, and for another when one has gone", async () => {
  const [first] = Array.from({ length: MAX_STREAMS }, () => open(watch("a")));
  expect(streams.hasRoom()).toBe(false);
  await first.cancel();
  expect(streams.hasRoom()).toBe(true);
});

test("an answer from the process that made a change covers it, but not another's change beside it", async () => {
  const stamp = writeStamp({ digest: "", moment: ["origin", 6], signature: "" });
  const read = open(watch("a"));
  await read();
  const coversNext = async () => isLoadedAfter(stamp, outdatedIn(await read())[0].slice(1));
  hub.change(["a"], ["origin", 5]);
  expect(await coversNext()).toBe(true);
  hub.change(["a"], ["origin", 7]);
  expect(await coversNext()).toBe(false);
  hub.change(["a"], ["third", 1]);
  hub.change(["a"], ["origin", 5]);
  expect(await coversNext()).toBe(false);
});

test("a digest tells apart what JSON would not, and a cycle or a promise has none", () => {
  const values = () => [null, NaN, 1, 1n, {}, new Map([[1, 2]]), new Map([[1, 3]]), new Set([1]), /a/, new Date(1)];
  expect(new Set(values().map(digestOf)).size).toBe(values().length);
  expect(values().map(digestOf)).toEqual(values().map(digestOf));
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect([cycle, { late: Promise.resolve() }].map(digestOf)).toEqual(["", ""]);
});
