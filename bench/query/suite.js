import { setImmediate as nextTask } from "node:timers/promises";
import { atBothSizes } from "../harness/growth.js";
import { gzipSize, heap, time } from "../harness/measure.js";
import { SUBJECT } from "../harness/subject.js";

const PEER = "tanstack";

const person = (id) => ({ id, name: `Person ${id}`, height: 150 + (id % 50), films: [1, 2, 3] });
const people = (count) => Array.from({ length: count }, (_, id) => person(id));
const sumTo = (count) => (count * (count - 1)) / 2;

/** Runs a case on a new cache whose backend counts its calls, and adds that count to the result. */
const withCache =
  (work, { answer = person, watched } = {}) =>
  async (library) => {
    let fetches = 0;
    const cache = library.create(async (id) => (fetches++, answer(id)), watched);
    const { value, result } = await work(cache);
    cache.clear();
    return { value, result: [result, fetches] };
  };

async function readAll(cache, count, entries = count) {
  let sum = 0;
  for (let turn = 0; turn < count; turn++) sum += (await cache.get(turn % entries)).id;
  return sum;
}

const fill = (count, options) => withCache((cache) => time(() => readAll(cache, count)), options);

const hits = (entries) =>
  withCache(async (cache) => {
    await readAll(cache, entries);
    return time(() => readAll(cache, 100_000, entries));
  });

const invalidate = (entries) =>
  withCache(async (cache) => {
    await readAll(cache, entries);
    const { value } = await time(async () => {
      for (let turn = 0; turn < 100; turn++) await cache.invalidate((turn * entries) / 100);
    });
    // Reading everything again shows that just those entries were stale.
    return { value: (value * 1000) / 100, result: await readAll(cache, entries) };
  });

const bytesPerEntry = (entries) =>
  withCache(async (cache) => {
    const { value, result } = await heap(
      () => readAll(cache, entries),
      () => readAll(cache, entries),
    );
    return { value: (value * 1e6) / entries, result };
  });

const refreshEqual = withCache(
  async (cache) => {
    await cache.get(0);
    const first = await cache.get(0);
    const { value } = await time(() => cache.refresh(0));
    return { value, result: (await cache.get(0)) === first };
  },
  { answer: () => people(10_000) },
);

/** Makes overlapping optimistic edits, each to a row that it finds by id, and lets their writes succeed or fail. */
const edits = (count, rows, succeed) =>
  withCache(
    async (cache) => {
      await cache.get(0);
      const save = async () => {
        await nextTask();
        if (!succeed) throw new Error("refused");
      };
      const rename = cache.optimisticRename(save);
      const ids = Array.from({ length: count }, (_, turn) => ((turn + 1) * rows) / count - 1);
      const { value } = await time(() => Promise.allSettled(ids.map((id) => rename(id, "New"))));
      return { value, result: (await cache.get(0)).filter(({ name }) => name === "New").length };
    },
    { answer: () => people(rows) },
  );

const once = { samples: 1, warmups: 0 };

export default {
  rounds: 2,
  libraries: { [SUBJECT]: () => import("./layers.js"), [PEER]: () => import("./tanstack.js") },
  cases: [
    ...atBothSizes("fill # entries", fill, (count) => [sumTo(count), count], {
      samples: 2,
      firstPass: true,
    }),
    {
      name: "fill 10k entries with a listener on the whole cache",
      samples: 2,
      run: fill(10_000, { watched() {} }),
      expected: [sumTo(10_000), 10_000],
    },
    ...atBothSizes("100k awaited hits on # entries", hits, (count) => [(sumTo(count) * 100_000) / count, count], {
      samples: 1,
      firstPass: true,
    }),
    ...atBothSizes("invalidate 1 of # entries", invalidate, (count) => [sumTo(count), count + 100], {
      unit: "µs",
      samples: 1,
    }),
    ...atBothSizes("heap per entry, of #", bytesPerEntry, (count) => [sumTo(count), count], {
      ...once,
      unit: "B",
      alone: true,
    }),
    { name: "refresh 10k rows with equal data", run: refreshEqual, expected: [true, 2], firstPass: true },
    { name: "50 optimistic edits on 1k rows", run: edits(50, 1000, true), expected: [50, 1], firstPass: true },
    { name: "50 optimistic edits on 1k rows, all refused", run: edits(50, 1000, false), expected: [0, 1] },
    { name: "1 optimistic edit on 50k rows", run: edits(1, 50_000, true), expected: [1, 1], firstPass: true },
    {
      ...once,
      name: "createPub, usePub and createQuery, or the peer's client and hooks, gzip",
      unit: "kB",
      async run({ entry }) {
        const { value, result } = await gzipSize(entry);
        return { value, result: result.length === entry.split(",").length };
      },
      expected: true,
    },
  ],
};
