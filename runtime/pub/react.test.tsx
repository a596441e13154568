// @vitest-environment jsdom
import { act, cleanup, render } from "@testing-library/react";
import { memo, startTransition, StrictMode, Suspense, use, useEffect, useLayoutEffect, useState } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { metaPlate } from "../view/index.ts";
import { survivors } from "./collect.fixture.ts";
import { batch, createPub, snapshot, usePub, useSnapshot } from "./index.ts";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
afterEach(cleanup);

const change = (work) => act(() => void work());

/** Renders a hook, and gives what it returned in each render. */
function results(useHook) {
  const all = [];
  const Probe = () => void all.push(useHook());
  render(<Probe />);
  return all;
}

const Plate = metaPlate(({ data }) => data.n);
const readers = [
  ["usePub", ({ pub }) => usePub(pub).counter.n],
  ["usePub of a nested pub", ({ pub }) => usePub(pub.counter).n],
  ["a selector", ({ pub }) => usePub(pub, (state) => state.counter).n],
  ["useSnapshot", ({ pub }) => useSnapshot(pub).counter.n],
  ["a MetaPlate", ({ pub }) => <Plate data={pub.counter} />],
];

describe("render counts", () => {
  test("usePub returns that very pub, after changes at or below it only", () => {
    const pub = createPub({ arr: [{ n: 0 }], other: 0 });
    const all = results(() => usePub(pub.arr));
    change(() => pub.other++);
    change(() => (pub.arr[0].n = 0));
    expect(all).toHaveLength(1);
    change(() => batch(() => [pub.arr[0].n++, pub.arr.push({ n: 0 })]));
    expect(all.map((result) => result === pub.arr)).toEqual([true, true]);
  });

  test("a selector renders only when its selection changes, even one that it builds", () => {
    const pub = createPub({ rows: [{ done: true }, { done: false }] });
    const all = results(() => usePub(pub, ({ rows }) => rows.filter((row) => row.done)));
    change(() => (pub.rows[1].note = "x"));
    change(() => (pub.rows[1].done = true));
    expect(all).toEqual([[{ done: true }], [{ done: true }, { done: true, note: "x" }]]);
    expect(all[1][0]).toBe(all[0][0]);
    expect(all[1][0]).toBe(snapshot(pub.rows[0]));
  });

  test("useSnapshot gives the snapshot", () => {
    const pub = createPub({ n: 0 });
    const all = results(() => useSnapshot(pub));
    change(() => pub.n++);
    expect(all).toEqual([{ n: 0 }, { n: 1 }]);
    expect(all[1]).toBe(snapshot(pub));
  });

  test("one row of many renders", () => {
    const rows = createPub(Array.from({ length: 100 }, () => ({ n: 0 })));
    const rendered = vi.fn(({ row }) => usePub(row).n);
    const Row = memo(rendered);
    const List = () => usePub(rows).map((row, index) => <Row key={index} row={row} />);
    render(<List />);
    change(() => rows[50].n++);
    expect(rendered).toHaveBeenCalledTimes(101);
  });
});

test("a hook follows a new pub and a new selector", () => {
  const [first, second] = [createPub({ a: 1, b: 2 }), createPub({ a: 3, b: 4 })];
  const Field = ({ pub, name }) => usePub(pub, (state) => state[name]);
  const { container, rerender } = render(<Field pub={first} name="a" />);
  rerender(<Field pub={first} name="b" />);
  expect(container.textContent).toBe("2");
  rerender(<Field pub={second} name="b" />);
  change(() => second.b++);
  expect(container.textContent).toBe("5");
});

test("a row whose selector would throw once its item is gone is just unmounted", () => {
  const pub = createPub({ byId: { a: { name: "Luke" } } });
  const Row = ({ id }) => usePub(pub, ({ byId }) => byId[id].name);
  const List = () => usePub(pub, ({ byId }) => Object.keys(byId)).map((id) => <Row key={id} id={id} />);
  const { container } = render(<List />);
  change(() => delete pub.byId.a);
  expect(container.textContent).toBe("");
});

async function hydrateLate(pub, Late) {
  let isServer = true;
  let openGate;
  const gate = new Promise((resolve) => (openGate = resolve));
  const Gate = () => (isServer || use(gate), (<Late pub={pub} />));
  const page = (
    <main>
      <Suspense>
        <Gate />
      </Suspense>
    </main>
  );
  const container = document.createElement("div");
  container.innerHTML = renderToString(page);
  isServer = false;
  const onRecoverableError = vi.fn();
  const root = await act(async () => hydrateRoot(container, page, { onRecoverableError }));
  onTestFinished(() => act(() => root.unmount()));
  return { container, onRecoverableError, finish: () => act(async () => openGate()) };
}

describe.each(readers)("%s", (_, Reader) => {
  test("works in StrictMode, and sees a write made before it subscribed", () => {
    const pub = createPub({ counter: { n: 0 } });
    const Writer = () => useLayoutEffect(() => void (pub.counter.n = 1), []);
    const { container } = render(
      <>
        <Reader pub={pub} />
        <Writer />
      </>,
      { wrapper: StrictMode },
    );
    expect(container.textContent).toBe("1");
    change(() => pub.counter.n++);
    expect(container.textContent).toBe("2");
  });

  test("does not tear when a write lands in the middle of a transition", async () => {
    const pub = createPub({ counter: { n: 0 } });
    const commits = [];
    let show;
    const Interruption = () => void (pub.counter.n = 1);
    function Page() {
      const [shown, setShown] = useState(false);
      show = () => startTransition(() => setShown(true));
      const commit = (element) => void (element && commits.push(element.textContent));
      return (
        shown && (
          <p ref={commit}>
            <Reader pub={pub} />
            <Interruption />
            <Reader pub={pub} />
          </p>
        )
      );
    }
    render(<Page />);
    await act(async () => show());
    expect(commits).toEqual(["11"]);
  });

  test("hydrates late with the server's value, and then catches up", async () => {
    const pub = createPub({ counter: { n: 0 } });
    const { container, onRecoverableError, finish } = await hydrateLate(pub, () => (
      <p>
        <Reader pub={pub} />
      </p>
    ));
    const paragraph = container.querySelector("p");
    change(() => pub.counter.n++);
    expect(container.textContent).toBe("0");
    await finish();
    expect(onRecoverableError).not.toHaveBeenCalled();
    expect(container.querySelector("p")).toBe(paragraph);
    expect(container.textContent).toBe("1");
    change(() => pub.counter.n++);
    expect(container.textContent).toBe("2");
  });
});

test("what an effect writes through a pub from a late hydration reaches the real one", async () => {
  const pub = createPub({ rows: [{ id: "a", seen: 0 }] });
  function Row({ row }) {
    useEffect(() => void row.seen++, []);
    return `${row.id}${usePub(row).seen}`;
  }
  const List = () => usePub(pub).rows.map((row) => <Row key={row.id} row={row} />);
  const { container, onRecoverableError, finish } = await hydrateLate(pub, List);
  change(() => [(pub.rows[0].seen = 5), pub.rows.unshift({ id: "b", seen: 0 })]);
  await finish();
  expect(onRecoverableError).not.toHaveBeenCalled();
  expect(container.textContent).toBe("b1a6");
  expect(snapshot(pub).rows.map(({ seen }) => seen)).toEqual([1, 6]);
});

test("unmounted components, and rows that they showed, are collected", async () => {
  const pub = createPub({ rows: [{ n: 0 }, { n: 1 }] });
  const references = { row: new WeakRef(pub.rows[1]) };
  function Row({ data }) {
    const [state] = useState(() => ({}));
    references[`state ${data.n}`] = new WeakRef(state);
    useSnapshot(pub);
    return usePub(pub, ({ rows }) => rows.includes(state));
  }
  const List = metaPlate(({ children }) => children, { rows: Row });
  render(<List data={pub} />);
  cleanup();
  pub.rows.pop();
  // React remembers the last components that it rendered.
  results(() => useSnapshot(pub));
  expect(await survivors(references)).toEqual([]);
  expect(Object.keys(references)).toHaveLength(3);
});
