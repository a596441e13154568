import { expect, test, vi } from "vitest";
import { createPub, snapshot, watch } from "./index.ts";
import { recordPubs, resetPubs } from "./reset.ts";

test("a reset brings back initial values and nested pubs, each time, and tells listeners", () => {
  const initial = { a: 1, user: { tags: ["x"] }, map: new Map([[1, { n: 0 }]]), set: new Set([1]) };
  const pub = createPub(initial);
  const { tags } = pub.user;
  const lengths = vi.fn();
  watch(pub, (state) => state.user?.tags.length, lengths);
  recordPubs();
  for (let round = 0; round < 2; round++) {
    tags.push("y");
    pub.user = null;
    delete pub.a;
    pub.extra = pub.map.get(1).n++;
    pub.map.set(2, {});
    pub.set.clear();
    resetPubs();
    expect(snapshot(pub)).toEqual(initial);
    expect(Object.keys(pub)).toEqual(Object.keys(initial));
    expect(pub.user.tags).toBe(tags);
  }
  expect(lengths.mock.calls.map(([length]) => length)).toEqual([2, undefined, 1, 2, undefined, 1]);
});
