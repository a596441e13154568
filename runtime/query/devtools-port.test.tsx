// @vitest-environment jsdom
import { renderHook } from "@testing-library/react";
import { afterEach, expect, test, vi } from "vitest";
import { pass, setup } from "./backend.fixture.ts";
import { dropEntry, listEntries, refreshEntry, subscribeToEntries } from "./devtools-port.ts";
import { run, withReact } from "./render.fixture.tsx";
import { clearQueries } from "./testing-port.ts";

withReact();
afterEach(() => run(clearQueries));

test("lists the entries of all pubs, and tells of pubs that come later", async () => {
  const listener = vi.fn();
  const stop = subscribeToEntries(listener);
  const [a, b] = [setup({ tags: ["tag"] }), setup()];
  await a.fill([1], "Luke");
  await pass(50);
  b.people.query(1);
  expect(listEntries()).toMatchObject([
    { name: "people", key: "[1]", status: "FULFILLED", age: 50, tags: ["tag"], payload: "Luke", stale: false },
    { name: "people", key: "[1]", status: "PENDING", age: undefined },
  ]);
  expect(listEntries()[0].id).not.toBe(listEntries()[1].id);
  expect(listener).toHaveBeenCalled();
  listener.mockClear();
  stop();
  await b.calls[0].answer(1);
  expect(listener).not.toHaveBeenCalled();
});

test("refreshes and drops an entry; a mounted hook asks again", async () => {
  const { people, calls, fill } = setup({ abortable: true });
  await fill([1], "old");
  const [{ id }] = listEntries();
  refreshEntry(id);
  await pass();
  await calls[1].answer("new");
  expect(people.get(1)).toBe("new");
  dropEntry(id);
  expect(listEntries()).toEqual([]);

  const { result } = renderHook(() => people.useQuery(1));
  await run(() => dropEntry(id));
  await run(() => calls[3].answer("again"));
  expect(result.current.payload).toBe("again");
});

test("never repeats a mutation", async () => {
  const save = vi.fn();
  await setup().createQuery(save)("save", true).query();
  refreshEntry(listEntries()[0].id);
  expect(save).toHaveBeenCalledOnce();
});
