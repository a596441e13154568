import fc from "fast-check";
import { expect, test } from "vitest";
import { backend, hold, pass, withFakeClock } from "../backend.fixture.ts";
import { createQueryPub } from "../index.ts";

withFakeClock();

// A server that stamps each answer with who asked, the how-manyth call it was, and its data as it was at that call.
// The run checks what a user could see against those stamps, and knows nothing of how the cache works.

const KEYS = [0, 1];
const key = fc.constantFrom(...KEYS);
const step = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom("query", "force", "mount", "unmount", "change"), key) },
  { weight: 2, arbitrary: fc.tuple(fc.constant("mutate"), key) },
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom("answer", "answer", "fail"), fc.nat(5)) },
  { weight: 1, arbitrary: fc.tuple(fc.constantFrom("reset", "wait", "wait"), key) },
);

async function play(steps, { abortable, tagsFromAnswer, avoidRepeatInProgress }) {
  const { createQuery, invalidate, reset, queryPub } = createQueryPub({
    avoidRepeatInProgress,
    keepUnusedFor: Infinity,
  });
  const server = backend({ abortable });
  const open = [];
  const versions = [0, 0];
  let visitor = 0;
  let serial = 0;

  const tags = tagsFromAnswer ? ({ id }) => [`item:${id}`] : ["item:0", "item:1"];
  const item = createQuery(
    (id) => {
      const payload = { id, visitor, serial: ++serial, version: versions[id], marks: [] };
      const promise = server.fn();
      const call = server.calls.at(-1);
      open.push({ answer: () => call.answer(payload), fail: () => call.fail("down") });
      return promise;
    },
    { tags },
  )("item");

  const saves = backend();
  let pending = [];
  const failed = new Set();
  const save = createQuery(saves.fn, {
    optimistic: (edit, id, mark) => edit(item, [id], (draft) => void draft.marks.push(mark)),
    invalidates: (_, id) => [`item:${id}`],
  })("save", true);

  const mounted = [];
  let newest = [0, 0];
  const calls = [];
  const ask = (method, id) => {
    const call = { visitor, version: versions[id] };
    calls.push(call);
    item[method](id).then(
      (payload) => Object.assign(call, { payload, done: true }),
      (error) => Object.assign(call, { error, done: true, settledFor: visitor }),
    );
  };
  const conclude = (outcome) => (index) => open.splice(index % (open.length || 1), 1)[0]?.[outcome]();

  const actions = {
    query: (id) => ask("query", id),
    force: (id) => ask("forceQuery", id),
    mount: (id) => ((mounted[id] ??= hold(item, id)), ask("query", id)),
    unmount: (id) => (mounted[id]?.(), (mounted[id] = undefined)),
    change: (id) => (versions[id]++, invalidate(`item:${id}`)),
    mutate(id) {
      const edit = { id, mark: ++serial };
      pending.push(edit);
      save.query(id, edit.mark);
      const call = saves.calls.at(-1);
      const end = () => (pending = pending.filter((other) => other !== edit));
      open.push({
        answer: () => (end(), versions[id]++, call.answer()),
        fail: () => (end(), failed.add(edit.mark), call.fail("refused")),
      });
    },
    answer: conclude("answer"),
    fail: conclude("fail"),
    reset() {
      const before = server.calls.length;
      visitor++;
      [pending, newest] = [[], [0, 0]];
      reset();
      expect(server.calls.length, "a reset fetches nothing").toBe(before);
    },
    wait: () => pass(70_000),
  };

  const check = () => {
    for (const id of KEYS) {
      const payload = item.get(id);
      const record = queryPub.queries.item?.[`[${id}]`];
      expect(record?.payload, "the pub shows the cache").toEqual(payload);
      expect([undefined, "down"], "an abort is no error").toContain(record?.error);
      if (!payload) {
        expect(newest[id], "a payload is not lost").toBe(0);
        continue;
      }
      expect(payload.visitor, "nothing outlives a reset").toBe(visitor);
      expect(payload.serial, "no older answer replaces a newer").toBeGreaterThanOrEqual(newest[id]);
      newest[id] = payload.serial;
      const marks = pending.filter((edit) => edit.id === id).map(({ mark }) => mark);
      const shownMarks = payload.marks.filter((mark) => marks.includes(mark));
      expect(shownMarks, "pending edits show").toEqual(marks);
      expect(payload.marks, "edits keep the order of their calls").toEqual(payload.marks.toSorted((a, b) => a - b));
      expect(
        payload.marks.filter((mark) => failed.has(mark)),
        "failed edits do not",
      ).toEqual([]);
      expect(new Set(payload.marks).size, "no edit shows twice").toBe(payload.marks.length);
    }
  };

  for (const [name, argument] of steps) {
    await actions[name](argument);
    await pass();
    check();
  }

  const unanswered = open.length;
  for (let rounds = 0; open.length; rounds++) {
    expect(rounds, "the fetching ends").toBeLessThan(unanswered * 3 + calls.length + 1);
    await actions.answer(0);
    check();
  }
  for (const call of calls) {
    expect(call.done, "every call settles").toBe(true);
    if (call.payload) {
      expect(call.payload.visitor, "a caller gets its own visitor's data").toBe(call.visitor);
      expect(call.payload.version, "a caller gets nothing invalidated").toBeGreaterThanOrEqual(call.version);
    } else if (call.error !== "down") {
      expect(call.settledFor, "only a reset aborts a caller").toBeGreaterThan(call.visitor);
    }
  }
  for (const id of KEYS) {
    const record = queryPub.queries.item?.[`[${id}]`];
    expect(record?.status === "PENDING" || !!record?.refreshing, "nothing is left in flight").toBe(false);
    if (mounted[id] && record?.status === "FULFILLED") {
      expect(record.payload.version, "no invalidation is lost").toBe(versions[id]);
    }
    mounted[id]?.();
  }
}

test("random orders of calls, answers, failures, invalidations, edits and resets", async () => {
  const flag = fc.boolean();
  const options = fc.record({ abortable: flag, tagsFromAnswer: flag, avoidRepeatInProgress: flag });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), options, play);
  // For a longer search: SEED=1 RUNS=10000 npx vitest run races --testTimeout=0
  await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 300) });
});
