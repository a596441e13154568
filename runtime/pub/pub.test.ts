import { createElement } from "react";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { survivors } from "./collect.fixture.ts";
import { batch, createAction, createPub, ref, snapshot, subscribe, watch } from "./index.ts";

function keysHeard(pub) {
  const keys = [];
  subscribe(pub, (_, key) => keys.push(key));
  return keys;
}

describe("writes", () => {
  test("are heard at once on the pub and above it, and leave the initial value alone", () => {
    const initial = { arr: ["foo", "bar"] };
    const pub = createPub(initial);
    const [above, at] = [vi.fn(), vi.fn()];
    const stop = pub.subscribe(above);
    pub.arr.subscribe(at);
    pub.arr[1] = "baz";
    pub.arr[1] = "baz";
    for (const listener of [above, at]) {
      expect(listener.mock.calls).toEqual([[["foo", "baz"], "1", "bar", "baz"]]);
      expect(listener.mock.calls[0][0]).toBe(pub.arr);
    }
    stop();
    pub.arr.push("qux");
    expect([above, at].map(({ mock }) => mock.calls.length)).toEqual([1, 2]);
    expect(initial).toEqual({ arr: ["foo", "bar"] });
    expect(Object.keys(pub)).toEqual(["arr"]);
  });

  test("of undefined to a new key, and deletes, are heard", () => {
    const pub = createPub();
    const keys = keysHeard(pub);
    pub.a = undefined;
    delete pub.a;
    delete pub.a;
    expect(keys).toEqual(["a", "a"]);
  });

  test("by a method of the data go through the pub", () => {
    const pub = createPub({
      n: 0,
      add() {
        this.n++;
      },
    });
    const keys = keysHeard(pub);
    pub.add();
    expect(keys).toEqual(["n"]);
  });

  test("to a Map or a Set are heard, also inside their values", () => {
    const pub = createPub({ map: new Map([["a", { n: 0 }]]), set: new Set([{ n: 0 }]) });
    const keys = keysHeard(pub);
    pub.map.get("a").n++;
    pub.map.forEach((value, _, map) => map.set("a", value));
    for (const member of pub.set) member.n++;
    pub.map.set("b", 1).delete("b");
    pub.set.add(1).clear();
    expect(keys).toEqual(["n", "n", "b", "b", 1, "size"]);
  });

  test("by a Map's getOrInsert are heard", () => {
    // Older engines lack these methods. A pub only asks whether they are there.
    for (const name of ["getOrInsert", "getOrInsertComputed"].filter((name) => !(name in Map.prototype))) {
      Object.defineProperty(Map.prototype, name, { value: () => {}, configurable: true });
      onTestFinished(() => void delete Map.prototype[name]);
    }
    const map = createPub(new Map());
    const keys = keysHeard(map);
    map.getOrInsert("a", []).push(1);
    map.getOrInsert("a", []).push(2);
    map.getOrInsertComputed("b", (key) => [key]);
    expect([keys, ...snapshot(map).values()]).toEqual([["a", "0", "1", "b"], [1, 2], ["b"]]);
  });
});

describe("an object", () => {
  test("that was replaced or removed no longer notifies its old parent", () => {
    const pub = createPub({ user: { n: 0 }, list: [{ n: 0 }, { n: 0 }], map: new Map([[1, { n: 0 }]]) });
    const dropped = [pub.user, ...pub.list, pub.map.get(1)];
    pub.user = { n: 0 };
    pub.list.shift();
    pub.list.length = 0;
    pub.map.clear();
    const keys = keysHeard(pub);
    for (const item of dropped) item.n++;
    expect(keys).toEqual([]);
  });

  test("that was moved notifies its new parent", () => {
    const pub = createPub({ todo: [{ n: 0 }], done: [] });
    const [item] = pub.todo;
    pub.done.push({ wrapped: pub.todo.pop() });
    const [todo, done] = [pub.todo, pub.done].map(keysHeard);
    item.n++;
    expect({ todo, done }).toEqual({ todo: [], done: ["n"] });
  });

  test("in two places notifies both, though one was never read, and their common parent once", () => {
    const item = { n: 0 };
    const pub = createPub({ left: { item }, right: { deep: { item } } });
    const heard = [pub, pub.left, pub.right].map(keysHeard);
    pub.left.item.n++;
    expect(heard).toEqual([["n"], ["n"], ["n"]]);
  });

  test("can sit in two pubs", () => {
    const first = createPub({ item: { n: 0 } });
    const second = createPub({ item: first.item });
    const heard = [first, second].map(keysHeard);
    first.item.n++;
    expect(heard).toEqual([["n"], ["n"]]);
  });

  test("that is assigned twice is one pub, unless it has changed in between", () => {
    const defaults = { size: { width: 1 } };
    const pub = createPub();
    pub.a = defaults;
    pub.b = defaults;
    expect(pub.a).toBe(pub.b);
    pub.a.size.width = 2;
    pub.a = defaults;
    expect([pub.a.size.width, pub.b.size.width, defaults.size.width]).toEqual([1, 2, 1]);
    defaults.size.width = 3;
    pub.b = defaults;
    expect([pub.a.size.width, pub.b.size.width]).toEqual([1, 3]);
  });

  test("is found as a pub, as the plain object and as a snapshot", () => {
    const [first, second] = [{ id: 1 }, { id: 2 }];
    const pub = createPub({ list: [first], set: new Set([first]) });
    pub.list.push(second);
    expect([first, second, pub.list[1], snapshot(pub).list[1], { id: 1 }].map((x) => pub.list.indexOf(x))).toEqual([
      0, 1, 1, 1, -1,
    ]);
    expect([pub.list.includes(second), pub.list.lastIndexOf(first), pub.set.has(first)]).toEqual([true, 0, true]);
    expect(pub.set.add(first).size).toBe(1);
    expect(pub.set.delete(snapshot(pub.list[0]))).toBe(true);
  });
});

describe("awkward data", () => {
  test("frozen data and snapshots can be put in and written to", () => {
    const pub = createPub(Object.freeze({ user: Object.freeze({ tags: Object.freeze(["a"]) }), map: new Map() }));
    pub.user.tags.push("b");
    const saved = snapshot(pub);
    for (const tag of ["c", "d"]) {
      Object.assign(pub, saved);
      expect(snapshot(pub).user).toBe(saved.user);
      const keys = keysHeard(pub);
      pub.user.tags.push(tag);
      pub.map.set(tag, 1);
      expect(keys).toEqual(["2", tag]);
      expect(snapshot(pub)).toEqual({ user: { tags: ["a", "b", tag] }, map: new Map([[tag, 1]]) });
    }
    expect(saved).toEqual({ user: { tags: ["a", "b"] }, map: new Map() });
  });

  test("cycles work", () => {
    const ring = { n: 0 };
    ring.next = { next: ring };
    const pub = createPub({ ring });
    const keys = keysHeard(pub);
    pub.ring.next.next.n++;
    pub.again = ring;
    expect(keys).toEqual(["n", "again"]);
    const taken = snapshot(pub);
    expect(taken.ring.next.next).toBe(taken.ring);
    expect([taken.ring.n, taken.again.next.next.n]).toEqual([1, 0]);
  });

  test("a chain of 50,000 doubly linked objects can be assigned, written to, snapshot and dropped", () => {
    const head = {};
    for (let depth = 0, link = head; depth < 50_000; depth++) link = link.next = { previous: link };
    const last = (link) => {
      while (link.next) link = link.next;
      return link;
    };
    const pub = createPub({ head });
    const keys = keysHeard(pub);
    const tail = last(pub.head);
    tail.n = 1;
    expect(last(snapshot(pub).head).n).toBe(1);
    pub.head = head;
    expect(last(snapshot(pub).head).n).toBeUndefined();
    pub.head = null;
    tail.n = 2;
    expect(keys).toEqual(["n", "head", "head"]);
  });

  test("what is not plain data is kept as it is", () => {
    class Money {
      #cents = 5;
      get cents() {
        return this.#cents;
      }
    }
    const kept = [new Date(0), new File([], "a"), new Money(), Promise.resolve(), createElement("p"), ref({}), /a/];
    const pub = createPub({ kept });
    for (const list of [pub.kept, snapshot(pub).kept]) list.forEach((item, at) => expect(item).toBe(kept[at]));
    expect([pub.kept[0].getTime(), pub.kept[1].name, pub.kept[2].cents]).toEqual([0, "a", 5]);
    expect(Object.isFrozen(kept[5])).toBe(false);
  });

  test("keys such as __proto__, constructor and subscribe are only data", () => {
    const json = '{"__proto__":{"admin":true},"constructor":{"name":"x"},"subscribe":"weekly","hasOwnProperty":1}';
    const pub = createPub({ given: JSON.parse(json), merged: {} });
    const keys = keysHeard(pub.merged);
    Object.assign(pub.merged, JSON.parse(json));
    expect(keys).toEqual(Object.keys(JSON.parse(json)));
    for (const data of [pub.given, pub.merged, ...Object.values(snapshot(pub))]) {
      expect(JSON.stringify(data)).toBe(json);
      expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
      expect([data.admin, data.subscribe]).toEqual([undefined, "weekly"]);
    }
    expect({}.admin).toBeUndefined();
  });

  test("an object without a prototype stays one, and holes stay holes", () => {
    const pub = createPub({ table: Object.create(null), holes: new Array(2) });
    pub.table.a = 1;
    expect(Object.getPrototypeOf(snapshot(pub).table)).toBeNull();
    expect(Object.keys(snapshot(pub).holes)).toEqual([]);
  });
});

describe("a pub that ref marks", () => {
  test.each([
    ["is given", (inner) => createPub({ held: [inner] })],
    ["is assigned", (inner) => Object.assign(createPub(), { held: [inner] })],
    ["is pushed", (inner, outer = createPub({ held: [] })) => (outer.held.push(inner), outer)],
    ["is spliced in", (inner, outer = createPub({ held: [0] })) => (outer.held.splice(0, 1, inner), outer)],
    ["is set at an index", (inner, outer = createPub({ held: [] })) => ((outer.held[0] = inner), outer)],
  ])("and that %s is kept as it is, and speaks only to its own listeners", (_, hold) => {
    const inner = ref(createPub({ n: 0 }));
    const outer = hold(inner);
    const heard = [outer, inner].map(keysHeard);
    const before = snapshot(outer);
    outer.held[0].n++;
    expect(heard).toEqual([[], ["n"]]);
    expect(snapshot(outer)).toBe(before);
    expect(before.held[0]).toBe(inner);
    expect(snapshot(inner)).toEqual({ n: 1 });
  });

  test("is still followed by the pub that it belongs to", () => {
    const home = createPub({ rows: [{ n: 0 }] });
    const other = createPub({ row: ref(home.rows[0]) });
    const heard = [home, other].map(keysHeard);
    other.row.n++;
    expect(heard).toEqual([["n"], []]);
    expect(snapshot(home).rows[0]).toBe(snapshot(other.row));
  });

  test("is selected as it is from another pub, and as a snapshot from itself", () => {
    const inner = ref(createPub({ n: 0 }));
    const outer = createPub({ inner: null });
    const selected = [];
    watch(
      outer,
      (state) => state.inner,
      (value) => selected.push(value),
    );
    watch(
      inner,
      (state) => state,
      (value) => selected.push(value),
    );
    outer.inner = inner;
    inner.n++;
    expect(selected.map((value) => [value === inner, value === snapshot(inner)])).toEqual([
      [true, false],
      [false, true],
    ]);
  });
});

describe("a snapshot", () => {
  const data = () => ({ a: { n: 1 }, b: [{ at: new Date(0) }], map: new Map([[1, {}]]), set: new Set([{}]) });

  test("can be cloned and stringified, and not changed", () => {
    const taken = snapshot(createPub(data()));
    expect(structuredClone(taken)).toEqual(data());
    expect(JSON.stringify(taken)).toBe(JSON.stringify(data()));
    for (const change of [() => taken.a.n++, () => taken.b.pop(), () => taken.map.clear(), () => taken.set.add(1)]) {
      expect(change).toThrow(TypeError);
    }
  });

  test("shares unchanged parts with the one before, also those that moved", () => {
    const pub = createPub(data());
    const before = snapshot(pub);
    pub.a.n++;
    pub.moved = pub.b.pop();
    const after = snapshot(pub);
    expect([before.a.n, after.a.n]).toEqual([1, 2]);
    expect(after.map).toBe(before.map);
    expect(after.moved).toBe(before.b[0]);
    expect(snapshot(pub)).toBe(after);
  });
});

describe("a listener", () => {
  test("that throws keeps nobody from hearing, and the writer gets the error", () => {
    const pub = createPub({ n: 0 });
    const fail = () => JSON.parse("{");
    pub.subscribe(fail);
    const keys = keysHeard(pub);
    expect(() => pub.n++).toThrow(SyntaxError);
    pub.subscribe(fail);
    expect(() => pub.n++).toThrow(AggregateError);
    expect([pub.n, keys]).toEqual([2, ["n", "n"]]);
  });

  test("that writes leaves all others to hear both writes, in order", () => {
    const pub = createPub({ n: 0, double: 0 });
    pub.subscribe(() => (pub.double = pub.n * 2));
    const keys = keysHeard(pub);
    pub.n++;
    expect(keys).toEqual(["n", "double"]);
  });

  test("that never stops writing gets an error, and the pub goes on working", () => {
    const pub = createPub({ n: 0 });
    const stop = pub.subscribe(() => pub.n++);
    expect(() => pub.n++).toThrow("keeps writing");
    stop();
    const keys = keysHeard(pub);
    pub.n = 0;
    expect(keys).toEqual(["n"]);
  });

  test("may unsubscribe and subscribe while it is told", () => {
    const pub = createPub({ n: 0 });
    const heard = [];
    const stopFirst = pub.subscribe(() => {
      stopFirst();
      stopSecond();
      pub.subscribe(() => heard.push("late"));
    });
    const stopSecond = pub.subscribe(() => heard.push("second"));
    pub.subscribe(() => heard.push("third"));
    pub.n++;
    expect(heard).toEqual(["third"]);
    pub.n++;
    expect(heard).toEqual(["third", "third", "late"]);
  });
});

describe("watch", () => {
  test("follows replacement, and is silent about other changes", () => {
    const pub = createPub({ user: { name: "Luke" }, n: 0 });
    const listener = vi.fn();
    const stop = watch(pub, (state) => state.user, listener);
    pub.n++;
    pub.user = { name: "Leia" };
    pub.user.name = "Han";
    stop();
    pub.user.name = "Ben";
    expect(listener.mock.calls).toEqual([
      [{ name: "Leia" }, { name: "Luke" }],
      [{ name: "Han" }, { name: "Leia" }],
    ]);
  });

  test("learns that an item is gone when its array is shortened", () => {
    const list = createPub(["a", "b"]);
    const listener = vi.fn();
    watch(list, (items) => items[1], listener);
    list.length = 1;
    expect(listener.mock.calls).toEqual([[undefined, "b"]]);
  });

  test("compares what a selector builds by its contents", () => {
    const pub = createPub([{ done: true }, { done: false }]);
    const listener = vi.fn();
    watch(pub, (rows) => ({ done: rows.filter((row) => row.done) }), listener);
    pub[1].note = "x";
    expect(listener).not.toHaveBeenCalled();
    pub[0].note = "y";
    expect(listener.mock.calls).toEqual([[{ done: [{ done: true, note: "y" }] }, { done: [{ done: true }] }]]);
  });
});

describe("batch", () => {
  test("holds notifications until the outermost one returns, also if it throws", () => {
    const pub = createPub({ a: 0, b: 0 });
    const keys = keysHeard(pub);
    const sums = vi.fn();
    watch(pub, ({ a, b }) => a + b, sums);
    const work = () => {
      expect(batch(() => ++pub.a)).toBe(1);
      pub.b++;
      expect([keys, snapshot(pub)]).toEqual([[], { a: 1, b: 1 }]);
      throw new RangeError();
    };
    expect(() => batch(work)).toThrow(RangeError);
    expect([keys, sums.mock.calls]).toEqual([["a", "b"], [[2, 0]]]);
  });

  test("an action is a named batch", () => {
    const pub = createPub({ n: 0 });
    const keys = keysHeard(pub);
    const add = createAction("add", (amount) => [(pub.n += amount), keys.length]);
    expect([add.name, add(2), keys]).toEqual(["add", [2, 0], ["n"]]);
  });
});

test("dropped parts are collected, also cycles and parents of an item that lives on", async () => {
  const pub = createPub({ user: { tags: [] }, rows: [{ n: 0 }, { n: 1 }], ring: {}, map: new Map([[1, {}]]) });
  pub.subscribe(() => {});
  const references = (() => {
    pub.ring.next = { next: pub.ring, row: pub.rows[0] };
    const listener = () => {};
    subscribe(pub.rows, listener)();
    const { user, rows, ring, map } = pub;
    const parts = { user, tags: user.tags, rows, row: rows[1], ring, value: map.get(1), listener, old: snapshot(pub) };
    return Object.fromEntries(Object.entries({ ...parts, kept: rows[0] }).map(([key, x]) => [key, new WeakRef(x)]));
  })();
  pub.user = pub.ring = null;
  pub.rows = pub.rows.filter(({ n }) => n === 0);
  pub.map.clear();
  expect(await survivors(references)).toEqual(["kept"]);
  expect(pub.rows).toHaveLength(1);
});

test("bad input is told what to do", () => {
  for (const value of [1, null, new Date()]) expect(() => createPub(value)).toThrow("try { value }");
  expect(() => subscribe(snapshot(createPub()), () => {})).toThrow("Expected a pub");
  expect(() => Object.freeze(createPub())).toThrow("pass a snapshot");
});

test("a production build still names the cause", () => {
  vi.stubEnv("NODE_ENV", "production");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(() => subscribe({}, () => {})).toThrow(new TypeError("Expected a pub"));
});
