// @vitest-environment jsdom
import { render, renderHook } from "@testing-library/react";
import { memo, StrictMode, useLayoutEffect, useSyncExternalStore } from "react";
import { describe, expect, test, vi } from "vitest";
import { createPub, usePub } from "../../pub/index.ts";
import { backend, pass, setup } from "../backend.fixture.ts";
import { skip, useQueries } from "../index.ts";
import { run, withReact } from "../render.fixture.tsx";

withReact();

function mount(query, ...initialProps) {
  const seen = [];
  const useSeen = (args) => {
    const result = query.useQuery(...args);
    const text = `${result.status} ${result.payload ?? result.error ?? ""}${result.refreshing ? "…" : ""}`.trim();
    if (seen.at(-1) !== text) seen.push(text);
    return result;
  };
  return { ...renderHook(useSeen, { initialProps, wrapper: StrictMode }), seen };
}

const setHidden = (hidden) =>
  run(() => {
    vi.spyOn(document, "hidden", "get").mockReturnValue(hidden);
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
  });

describe("useQuery", () => {
  test("fetches once for two components in strict mode, under either name", async () => {
    const { people, calls } = setup({ abortable: true });
    const [a, b] = [mount(people, 1), mount({ useQuery: people.usePeopleQuery }, 1)];
    await run(() => calls[0].answer("Luke"));
    expect([a.seen, b.seen]).toEqual(Array(2).fill(["PENDING", "FULFILLED Luke"]));
    expect(calls).toHaveLength(1);
  });

  test("shows a fresh payload without asking, and a stale one while it refreshes", async () => {
    const { people, calls, fill } = setup();
    await fill([1], "Luke");
    const fresh = mount(people, 1);
    fresh.unmount();
    await pass(120_000);
    const stale = mount(people, 1);
    await run(() => calls[1].answer("Leia"));
    expect(fresh.seen).toEqual(["FULFILLED Luke"]);
    expect(stale.seen).toEqual(["FULFILLED Luke", "FULFILLED Luke…", "FULFILLED Leia"]);
  });

  test("with no cacheTimeout and no keepUnusedFor it still fetches once", async () => {
    const { people, calls } = setup({ cacheTimeout: 0, keepUnusedFor: 0 });
    const { result, rerender } = mount(people, { id: 1 });
    await run(() => calls[0].answer("Luke"));
    const before = result.current;
    rerender([{ id: 1 }]);
    await run(() => pass(1000));
    expect(result.current).toBe(before);
    expect(calls).toHaveLength(1);
  });

  test("never shows the payload of other arguments, and aborts their fetch", async () => {
    const { people, calls } = setup({ abortable: true });
    const { seen, rerender } = mount(people, 1);
    await run(() => calls[0].answer("one"));
    rerender([2]);
    rerender([3]);
    await run(() => calls[2].answer("three"));
    expect(seen).toEqual(["PENDING", "FULFILLED one", "PENDING", "FULFILLED three"]);
    expect(calls[1].signal.aborted).toBe(true);
  });

  test("follows a pub that is its argument", async () => {
    const { people, calls } = setup();
    const filter = createPub({ name: "a" });
    const { result } = renderHook(() => people.useQuery(usePub(filter)));
    await run(() => (filter.name = "b"));
    await run(() => calls[1].answer("B"));
    expect([calls.map(({ args }) => args[0].name), result.current.payload]).toEqual([["a", "b"], "B"]);
  });

  test("an argument that changes between render and effect is not cached under its old key", () => {
    const { people, calls } = setup();
    const filter = createPub({ name: "a" });
    renderHook(() => (useLayoutEffect(() => void (filter.name = "b"), []), people.useQuery(filter)));
    expect(calls[0].args).toEqual([{ name: "a" }]);
  });

  test("skip fetches nothing", async () => {
    const { people, calls } = setup();
    const { seen, result, rerender } = mount(people, skip);
    await run(result.current.refetch);
    expect(calls).toHaveLength(0);
    rerender([1]);
    await run(() => calls[0].answer("Luke"));
    rerender([skip]);
    expect(seen).toEqual(["IDLE", "PENDING", "FULFILLED Luke", "IDLE"]);
  });

  test("an unmount aborts no fetch that another component or a caller awaits", async () => {
    const { people, calls } = setup({ abortable: true });
    const [leaving, alone] = [mount(people, 1), mount(people, 2)];
    mount(people, 1);
    people.query(2);
    leaving.unmount();
    alone.unmount();
    await run();
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([false, false]);
  });

  test("retries twice, shows the failure, and asks again on refetch and on the next visit", async () => {
    const { people, calls } = setup();
    const first = mount(people, 1);
    for (const [index, wait] of [300, 600, 60_000].entries()) {
      await run(() => calls[index].fail("down").then(() => pass(wait)));
    }
    await run(() => void first.result.current.refetch());
    await run(() => calls[3].fail({ status: 404, toString: () => "gone" }));
    expect(first.seen).toEqual(["PENDING", "REJECTED down", "REJECTED down…", "REJECTED gone"]);
    first.unmount();
    const second = mount(people, 1);
    await run(() => calls[4].answer("Luke"));
    expect(second.seen).toEqual(["PENDING", "FULFILLED Luke"]);
  });

  test("a refresh renders only the rows that changed", async () => {
    const { people, fill } = setup();
    const rendered = [];
    const Row = memo(({ row }) => void rendered.push(row.id));
    const List = () => people.useQuery().payload.map((row) => <Row key={row.id} row={row} />);
    await fill([], [{ id: 1 }, { id: 2 }]);
    render(<List />);
    await run(() => fill([], [{ id: 1 }, { id: 2 }]));
    await run(() => fill([], [{ id: 1 }, { id: 2, name: "new" }]));
    expect(rendered).toEqual([1, 2, 2]);
  });
});

describe("after a reset", () => {
  test.each([true, false])("a mounted hook asks again, and no old answer shows (answered: %s)", async (answered) => {
    const { people, calls, reset } = setup();
    const { seen } = mount(people, 1);
    if (answered) await run(() => calls[0].answer("secret"));
    seen.length = 0;
    await run(reset);
    await run(() => calls[0].answer("secret"));
    await run(() => calls[1].answer("mine"));
    expect([seen, calls.length]).toEqual([["PENDING", "FULFILLED mine"], 2]);
  });

  test("a hook that leaves with its visitor fetches nothing", async () => {
    const { people, calls, reset } = setup();
    let signedIn = true;
    let tell;
    const Page = () => people.useQuery().payload;
    const App = () =>
      useSyncExternalStore(
        (listener) => ((tell = listener), () => {}),
        () => signedIn,
      ) && <Page />;
    render(<App />);
    await run(() => calls[0].answer("secret"));
    await run(() => (reset(), (signedIn = false), tell()));
    expect([calls.length, people.get()]).toEqual([1, undefined]);
  });
});

describe("refreshing by itself", () => {
  test.each([
    ["visibilitychange", "refreshOnFocus"],
    ["online", "refreshOnReconnect"],
  ])("%s refreshes only stale entries in use, unless %s is off", async (type, option) => {
    const [on, off] = [setup(), setup({ [option]: false })];
    for (const { people, fill } of [on, off]) {
      await fill(["stale"], 1);
      await fill(["unused"], 1);
      mount(people, "stale");
    }
    await pass(120_000);
    await on.fill(["fresh"], 1);
    mount(on.people, "fresh");
    await run(() => [1, 2].forEach(() => document.dispatchEvent(new Event(type, { bubbles: true }))));
    expect([on.calls.slice(3).map(({ args }) => args), off.calls.length]).toEqual([[["stale"]], 2]);
  });

  test("polling waits for each answer, rests in a hidden tab and ends with the hook", async () => {
    const { people, calls } = setup({ pollInterval: 1000 });
    const { unmount } = mount(people);
    await run(() => calls[0].answer(1).then(() => pass(999)));
    expect(calls).toHaveLength(1);
    await run(() => pass(5000));
    expect(calls).toHaveLength(2);
    await run(() => calls[1].fail({ status: 404 }));
    await run(() => pass(1000));
    await run(() => calls[2].answer(3));
    await setHidden(true);
    await run(() => pass(10_000));
    expect(calls).toHaveLength(3);
    await setHidden(false);
    await run(() => calls[3].answer(4));
    unmount();
    await pass(10_000);
    expect(calls).toHaveLength(4);
  });

  test("an error stays between failing polls, and a hook that comes meanwhile waits for the next outcome", async () => {
    const { people, calls } = setup({ retry: 0, pollInterval: 100 });
    const { seen } = mount(people);
    await run(() => calls[0].fail("down"));
    await run(() => pass(100));
    const late = mount(people);
    await run(() => calls[1].fail("down"));
    await run(() => pass(100));
    await run(() => calls[2].answer("up"));
    const failing = ["REJECTED down", "REJECTED down…"];
    expect(seen).toEqual(["PENDING", ...failing, ...failing, "FULFILLED up"]);
    expect(late.seen).toEqual(["PENDING", ...failing, "FULFILLED up"]);
  });

  test("closing a file picker, which focuses a window that was never hidden, refreshes nothing", async () => {
    const { people, calls } = setup({ cacheTimeout: 0 });
    mount(people);
    await run(() => calls[0].answer("Luke"));
    await run(() => ["blur", "focus"].forEach((type) => dispatchEvent(new Event(type))));
    expect(calls).toHaveLength(1);
  });

  test("a pollInterval function can end the polling", async () => {
    const { people, calls } = setup({ pollInterval: (job) => (job === "done" ? 0 : 100) });
    mount(people);
    await run(() => calls[0].answer("running").then(() => pass(100)));
    await run(() => calls[1].answer("done").then(() => pass(10_000)));
    expect(calls).toHaveLength(2);
  });
});

describe("useQueries", () => {
  test("follows a list that varies, and keeps the results that did not change", async () => {
    const { people, calls } = setup({ abortable: true, cacheTimeout: 0 });
    const useList = (ids) =>
      useQueries(
        people,
        ids.map((id) => [id]),
      );
    const { result, rerender } = renderHook(useList, { initialProps: [1, 2, 1], wrapper: StrictMode });
    await run(() => calls[0].answer("one"));
    expect(result.current.map(({ payload }) => payload)).toEqual(["one", undefined, "one"]);
    const [one] = result.current;
    rerender([3, 1]);
    await run(() => void result.current[0].refetch());
    expect(result.current[1]).toBe(one);
    const aborted = calls.map(({ args, signal }) => [...args, signal.aborted]);
    expect(aborted).toEqual([
      [1, false],
      [2, true],
      [3, true],
      [3, false],
    ]);
    rerender([]);
    expect(result.current).toEqual([]);
  });

  test("says how to pass the list", () => {
    const { people } = setup();
    expect(() => renderHook(() => useQueries(people, [1, 2]))).toThrow("ids.map((id) => [id])");
  });
});

test("useMutation shows its latest call, starts idle in a new form, and outlives an unmount", async () => {
  const { fn, calls } = backend({ abortable: true });
  const save = setup().createQuery(fn)("save", true);
  const form = renderHook(() => save.useSaveMutation(), { wrapper: StrictMode });
  const [send, idle] = form.result.current;
  await run(() => void send(1));
  expect([idle.status, form.result.current[1].status]).toEqual(["IDLE", "PENDING"]);
  await run(() => calls[0].fail("refused").then(() => pass(5000)));
  expect(form.result.current).toEqual([send, { status: "REJECTED", error: "refused" }]);
  form.unmount();

  const again = renderHook(() => save.useMutation());
  expect(again.result.current[1].status).toBe("IDLE");
  await run(() => void send(2));
  again.unmount();
  await run();
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([false, false]);
});

test("a mutation hook that is not shared shows its own latest call, until a reset", async () => {
  const { fn, calls } = backend();
  const { createQuery, reset } = setup();
  const save = createQuery(fn)("save", true);
  const rows = [0, 1, 2].map(() => renderHook(() => save.useMutation({ shared: false }), { wrapper: StrictMode }));
  const shown = () =>
    rows.map(
      ({
        result: {
          current: [, state],
        },
      }) => state.error ?? state.payload ?? state.status,
    );
  await run(() => [0, 1, 1].forEach((row, id) => rows[row].result.current[0](id)));
  expect(shown()).toEqual(["PENDING", "PENDING", "IDLE"]);
  await run(() => calls[0].fail("refused"));
  await run(() => calls[2].answer("latest"));
  await run(() => calls[1].answer("earlier"));
  expect(shown()).toEqual(["refused", "latest", "IDLE"]);
  await run(reset);
  expect(shown()).toEqual(["IDLE", "IDLE", "IDLE"]);
});

test("usePub follows the query pub", async () => {
  const { queryPub, fill } = setup();
  const { result } = renderHook(() => [usePub(queryPub), usePub(queryPub, (state) => state.queries.people?.["[1]"])]);
  await run(() => fill([1], "Luke"));
  expect(result.current[0]).toBe(queryPub);
  expect(result.current[1]).toEqual({ status: "FULFILLED", payload: "Luke" });
});
