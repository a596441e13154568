// @vitest-environment jsdom
import { expect, test, vi } from "vitest";
import { ada, bob, loadPage } from "./tab.fixture.ts";

test.each([
  ["signs out", ada, null, ""],
  ["gives way to another", ada, bob, ""],
  ["signs in", null, ada, "typed"],
  ["turns out to be signed in", "unknown", ada, "typed"],
  ["gets another role", ada, { ...ada, roles: ["captain"] }, "typed"],
  ["has no id, and other roles come", { roles: ["a"] }, { roles: ["b"] }, ""],
])("when the visitor %s", async (_, first, next, text) => {
  const { createPub, perVisitor, become } = await loadPage(first);
  const draft = perVisitor(createPub({ text: "" }));
  draft.text = "typed";
  become(next);
  expect(draft.text).toBe(text);
});

test("all of the initial value returns, each time, and nested pubs and getters live on", async () => {
  const { createPub, perVisitor, snapshot, become } = await loadPage(ada);
  const initial = () => ({
    list: [{ id: 1, done: false }],
    tags: new Set(["a"]),
    prices: new Map([["tea", { cents: 1 }]]),
    sum: {
      parts: [1],
      get count() {
        return this.parts.length;
      },
    },
  });
  const state = perVisitor(createPub(initial()));
  const { list } = state;
  for (const next of [bob, ada]) {
    list[0].done = true;
    list.unshift({ id: 2 });
    state.tags.add("secret");
    state.prices.get("tea").cents = 9;
    state.sum = {
      get secret() {
        return "secret";
      },
    };
    state.extra = "secret";
    become(next);
    expect(snapshot(state)).toEqual(initial());
    expect(state.list).toBe(list);
  }
  state.sum.parts.push(2);
  expect(state.sum.count).toBe(2);
});

test("a pub in two places, and another tree's pub, are not written over", async () => {
  const { createPub, perVisitor, snapshot, become } = await loadPage(ada);
  const catalog = createPub({ name: "Tea" });
  const initial = { a: { name: "a" }, b: { name: "b" }, c: { name: "c" } };
  const state = perVisitor(createPub(initial));
  Object.assign(state, { b: state.a, c: catalog });
  become(null);
  expect(snapshot(state)).toEqual(initial);
  expect(catalog.name).toBe("Tea");
});

test("a keyed pub returns to the code's value, also if its module loads after the visitor has left", async () => {
  const { createPub, perVisitor, become } = await loadPage(ada, { early: { name: "Ada" }, late: { name: "Ada" } });
  const early = perVisitor(createPub({ name: "" }, { key: "early" }));
  expect(early.name).toBe("Ada");
  become(bob);
  expect(early.name).toBe("");
  expect(perVisitor(createPub({ name: "" }, { key: "late" })).name).toBe("");
});

test("a listener that throws keeps no other pub from being cleared", async () => {
  const { createPub, perVisitor, subscribe, become } = await loadPage(ada);
  const pubs = [1, 2].map(() => perVisitor(createPub({ text: "" })));
  for (const pub of pubs) pub.text = "secret";
  subscribe(pubs[0], () => {
    throw new Error("broken");
  });
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  become(null);
  expect(pubs.map(({ text }) => text)).toEqual(["", ""]);
  expect(logged).toHaveBeenCalledOnce();
});

test("it takes only a whole pub", async () => {
  const { createPub, perVisitor } = await loadPage(ada);
  expect(() => perVisitor({})).toThrow("Expected a pub");
  expect(() => perVisitor(createPub({ part: {} }).part)).toThrow("takes a whole pub");
});
