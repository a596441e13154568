import fc from "fast-check";
import { expect, test } from "vitest";
import { ref } from "../../pub/index.ts";
import { share } from "../values/share.ts";
import { applyRecipe } from "./draft.ts";

const sample = () => ({
  rows: [0, 1, 2, 3].map((id) => ({ id, tags: ["a"], at: new Date(id) })),
  done: [],
  byId: new Map([[1, { count: 1 }]]),
  members: new Set([{ name: "a" }]),
});

const moves = [
  (draft) => draft.rows.shift(),
  (draft) => draft.rows.pop(),
  (draft) => draft.rows.reverse(),
  (draft) => draft.rows.sort((a, b) => b.id - a.id),
  (draft, n) => draft.rows.unshift({ id: n + 10, tags: [], at: new Date(0) }),
  (draft, n) => draft.done.push(...draft.rows.splice(n, 1)),
  (draft) => draft.done[0]?.tags.push("done"),
  (draft, n) => draft.rows.find((row) => row.id === n)?.tags.push("found"),
  (draft, n) => draft.rows.findLast((row) => row.id < n)?.at.setTime(99),
  (draft, n) => draft.rows.find((row) => row.id === n && (row.seen = true)),
  (draft, n) => (draft.rows = draft.rows.filter((row) => row.id !== n)),
  (draft, n) => (draft.rows = draft.rows.map((row) => ({ ...row, n }))),
  (draft, n) => delete draft.rows[n]?.n,
  (draft) => (draft.wrapped = { inner: [draft.rows.shift()] }),
  (draft, n) => (draft.rows.length = Math.min(n, draft.rows.length)),
  (draft) => draft.byId.get(1).count++,
  (draft, n) => draft.byId.set(n + 2, draft.rows.pop()),
  (draft) => draft.members.forEach((member) => (member.name += "!")),
  (draft, n) => draft.members.add({ name: `${n}` }),
];

function expectFrozen(value) {
  if (typeof value !== "object" || value instanceof Date) return;
  expect(Object.isFrozen(value)).toBe(true);
  for (const child of value.values?.() ?? Object.values(value)) expectFrozen(child);
}

test("a recipe does to a draft what it would do to a deep copy, and leaves the payload alone", () => {
  const recipes = fc.array(fc.tuple(fc.constantFrom(...moves), fc.nat(4)), { maxLength: 8 });
  fc.assert(
    fc.property(recipes, (steps) => {
      const recipe = (draft) => steps.forEach(([move, n]) => move(draft, n));
      const [payload, expected] = [share(sample()), sample()];
      recipe(expected);
      const result = applyRecipe(payload, recipe);
      // A proxy that was left in the result could not be cloned.
      expect(structuredClone(result)).toEqual(expected);
      expect(payload).toEqual(sample());
      expectFrozen(result);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("rows that a recipe does not reach are not read", () => {
  let reads = 0;
  const counted = (id) => new Proxy(Object.freeze({ id }), { get: (row, key) => (reads++, row[key]) });
  const rows = Object.freeze([0, 1, 2, 3].map(counted));
  const result = applyRecipe(rows, (draft) => void draft.push({ id: 4 }));
  expect([reads, result.length]).toEqual([0, 5]);
});

test("a change that changes nothing gives the same payload", () => {
  const payload = share(sample());
  const recipe = (draft) => {
    draft.rows[0] = { ...draft.rows[0], tags: ["a"] };
    draft.byId.get(1).count = 1;
    return draft.rows.splice(9, 1);
  };
  expect(applyRecipe(payload, recipe)).toBe(payload);
  expect(applyRecipe(payload.rows, (rows) => rows.splice(9, 1))).toBe(payload.rows);
});

test("a new row may point back into a payload that has cycles", () => {
  const root = { children: [] };
  root.children.push({ parent: root });
  const result = applyRecipe(share(root), (draft) => void draft.children.push({ parent: draft }));
  expect(result.children[1].parent).toBe(result);
});

class Cart {
  items = [{ price: 1 }];
  add(price) {
    this.items.push({ price });
  }
  get total() {
    return this.items.reduce((sum, { price }) => sum + price, 0);
  }
}

test("an instance is copied with its class, and only if it is changed", () => {
  const payload = share({ cart: new Cart(), other: new Cart() });
  const result = applyRecipe(payload, (draft) => draft.cart.add(draft.other.total + 1));
  expect([result.cart instanceof Cart, result.cart.total, payload.cart.total]).toEqual([true, 3, 1]);
  expect(result.other).toBe(payload.other);
});

test("an object whose state cannot be copied is handed over as it is", () => {
  class Money {
    #cents = 5;
    get cents() {
      return this.#cents;
    }
  }
  for (const kept of [
    new Money(),
    new URL("http://a.test"),
    new Blob([]),
    new Uint8Array(1),
    /a/,
    ref({}),
    ref(new Cart()),
  ]) {
    applyRecipe(share({ kept }), (draft) => void expect(draft.kept).toBe(kept));
  }
});
