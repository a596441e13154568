import { time } from "../harness/measure.js";
import { SUBJECT } from "../harness/subject.js";
import { makeRows } from "./rows.js";

const COUNT = 10_000;
const CHANGES = 20;

// Cases that come before these run without a document, as on a server.
async function prepare(library, kind) {
  if (!globalThis.document) {
    const { JSDOM } = await import("jsdom");
    const { window } = new JSDOM();
    Object.assign(globalThis, { window, document: window.document });
    globalThis.navigator ??= window.navigator;
  }
  const { createElement } = await import("react");
  const { flushSync } = await import("react-dom");
  const { createRoot } = await import("react-dom/client");
  const container = document.createElement("div");
  const root = createRoot(container);
  const rows = makeRows(COUNT);
  const page = { renders: 0, container, flushSync, unmount: () => root.unmount() };
  const renderRow = (row) => (page.renders++, createElement("li", null, `${row.title}: ${row.score}`));
  page.mount = () => {
    page.state = library.create({ rows });
    flushSync(() => root.render((library[kind] ?? library.board)(page.state, renderRow)));
  };
  return page;
}

const mount = (kind) => async (library) => {
  const page = await prepare(library, kind);
  const { value } = await time(page.mount);
  const result = [page.renders, page.container.firstChild.lastChild.textContent];
  page.unmount();
  return { value, result };
};

async function change(library, kind) {
  const page = await prepare(library, kind);
  page.mount();
  const setScores = (score) => {
    for (let turn = 1; turn <= CHANGES; turn++) page.flushSync(() => (page.state.rows[turn * 400].score = score));
  };
  // React's update path is cold after a mount.
  setScores(1);
  page.renders = 0;
  const { value } = await time(() => setScores(2));
  const result = page.container.textContent.match(/: 2/g).length;
  page.unmount();
  return { value: value / CHANGES, result, renders: page.renders / CHANGES };
}

const countRenders = (kind) => async (library) => {
  const { renders, result } = await change(library, kind);
  return { value: renders, result };
};

const once = { samples: 1, warmups: 0 };

/** A board of 10,000 rows in jsdom. Peers have no MetaPlate, so there valtio runs its plain board again. */
export const reactCases = [
  ["board", "", undefined],
  ["plateBoard", " through MetaPlate", [SUBJECT, "valtio"]],
].flatMap(([kind, suffix, libraries]) => [
  {
    name: `React, 10k rows: create and mount${suffix}`,
    libraries,
    samples: 2,
    warmups: suffix ? 0 : 1,
    run: mount(kind),
    expected: [COUNT, `Row ${COUNT - 1}: 0`],
  },
  {
    name: `React, 10k rows: change one${suffix}`,
    libraries,
    ...once,
    run: (library) => change(library, kind),
    expected: CHANGES,
  },
  {
    name: `React, 10k rows: row renders per change${suffix}`,
    unit: "renders",
    libraries: [SUBJECT],
    ...once,
    run: countRenders(kind),
    expected: CHANGES,
  },
]);
