import { atBothSizes } from "../harness/growth.js";
import { gzipSize, heap, time } from "../harness/measure.js";
import { SUBJECT } from "../harness/subject.js";
import { reactCases } from "./react-cases.js";
import { makeRows, readAll } from "./rows.js";
import { buildValtio } from "./valtio-build.js";

// The harness reads this file once itself, before it does so in each library's process.
if (!process.send) await buildValtio();

/** Times some writes, inside whatever the library wants around them. */
const timeWrites = ({ writing }, work) => time(writing ? () => writing(work) : work);

function listened(library, data, changed) {
  const store = { state: library.create(data), heard: 0 };
  library.listen(store.state, () => store.heard++, changed?.(store.state));
  return store;
}

const wrapAndRead = (count) => (library) => {
  const rows = makeRows(count);
  return time(() => readAll(listened(library, { rows }).state));
};

// Where there is a document, a pub also takes a snapshot of its initial value, for hydration.
function wrapAndReadInBrowser(library) {
  globalThis.document ??= {};
  return wrapAndRead(10_000)(library);
}

const heapAfterRead = (count) => (library) =>
  heap(
    () => {
      const store = listened(library, { rows: makeRows(count) });
      readAll(store.state);
      return store;
    },
    ({ state }) => readAll(state),
  );

function deepWrites(library) {
  const store = listened(library, { a: { b: { c: { count: 0 } } } }, (state) => state.a.b.c);
  const { state } = store;
  return timeWrites(library, () => {
    for (let count = 1; count <= 100_000; count++) state.a.b.c.count = count;
    return [store.heard, state.a.b.c.count];
  });
}

const push = (count) => async (library) => {
  const store = listened(library, { rows: [] }, (state) => state.rows);
  const rows = makeRows(count);
  const { value } = await timeWrites(library, () => rows.forEach((row) => store.state.rows.push(row)));
  return { value, result: [store.heard >= count, readAll(store.state)] };
};

async function shifts(library, name) {
  const store = listened(library, { rows: makeRows(10_000) }, (state) => state.rows);
  const { rows } = store.state;
  // valtio rewrites every index for each shift, so it is timed on a tenth of them.
  const count = name === "valtio" ? 10 : 100;
  const { value } = await timeWrites(library, () => {
    for (let turn = 0; turn < count; turn++) rows.shift();
  });
  return { value: (value * 100) / count, result: [store.heard >= count, rows[0].id - count, rows.length + count] };
}

const snapshotAfterWrite = (count) => async (library) => {
  const { state } = listened(library, { rows: makeRows(count) });
  const first = library.snapshot(state);
  let last;
  const { value } = await time(() => {
    for (let turn = 1; turn <= 20; turn++) {
      state.rows[turn].score = turn;
      last = library.snapshot(state);
    }
  });
  return { value: value / 20, result: [first.rows[20].score, last.rows[20].score, last.rows[0] === first.rows[0]] };
};

const sumOf = (count) => readAll({ rows: makeRows(count) });

/** A warm figure at 100k rows needs a pass before it, as the one at 10k has. */
const large = { samples: 2, warmups: 1 };

export default {
  libraries: {
    [SUBJECT]: () => import("./layers.js"),
    valtio: () => import("./valtio.js"),
    mobx: () => import("./mobx.js"),
  },
  cases: [
    ...atBothSizes("wrap # rows, listen at the root, read all once", wrapAndRead, sumOf, {
      samples: 5,
      firstPass: true,
      large,
    }),
    {
      name: "wrap 10k rows, listen and read, with a document as in a browser",
      firstPass: true,
      alone: true,
      run: wrapAndReadInBrowser,
      expected: sumOf(10_000),
    },
    {
      name: "100k deep writes with a root listener",
      firstPass: true,
      run: deepWrites,
      expected: [100_000, 100_000],
    },
    ...atBothSizes("push # rows", push, (count) => [true, sumOf(count)], {
      samples: 5,
      firstPass: true,
      large,
    }),
    { name: "100 shifts on 10k rows", samples: 2, run: shifts, expected: [true, 0, 10_000] },
    ...atBothSizes("heap after a full read of # rows", heapAfterRead, sumOf, {
      unit: "MB",
      alone: true,
      samples: 1,
      warmups: 0,
    }),
    ...atBothSizes("snapshot after one write in # rows", snapshotAfterWrite, () => [0, 20, true], {
      libraries: [SUBJECT, "valtio"],
      samples: 2,
      firstPass: true,
      large,
    }),
    ...reactCases,
    {
      name: "store and React binding, gzip",
      unit: "kB",
      samples: 1,
      warmups: 0,
      run: ({ entry }) => gzipSize(entry),
      expected: ["bind", "create"],
    },
  ],
};
