import fc from "fast-check";
import { expect, test } from "vitest";
import { batch, createPub, ref, snapshot, subscribe } from "./index.ts";

// Each random operation is applied to plain data and to a pub. Containers come in pairs of a plain one and its pub,
// and a pair stays in play after it has been removed, so that moves, aliases, cycles and dropped parts all occur.

// Another pub that `ref` marks. It is a leaf on both sides, and is written to in every step.
const outsider = ref(createPub({ n: 0 }));

const isContainer = (value) => typeof value === "object" && value !== null && value !== outsider;
const isCollection = (value) => value instanceof Map || value instanceof Set;
const kindOf = (data) =>
  Array.isArray(data) ? "array" : !isCollection(data) ? "object" : data instanceof Map ? "map" : "set";
const allEntries = (data) => (data instanceof Map ? [...data] : Object.entries(data instanceof Set ? [...data] : data));
// The getter's value is compared by `match`. It is no entry, since nobody is told when it changes.
const entriesOf = (data) => allEntries(data).filter(([key]) => key !== "summary");

/** An object with a getter that reads two levels below it. */
const withGetter = (fields) => ({
  ...fields,
  get summary() {
    return isContainer(this.a) ? `${kindOf(this.a)} of ${this.a.size ?? Object.keys(this.a).length}` : typeof this.a;
  },
});

function reachable(start) {
  const found = new Set([start]);
  for (const data of found) for (const [, value] of entriesOf(data)) if (isContainer(value)) found.add(value);
  return found;
}

const hasCycle = (start) =>
  [...reachable(start)].some((data) => entriesOf(data).some(([, x]) => isContainer(x) && reachable(x).has(data)));

/** Pairs the containers of two graphs, and throws unless they have the same values and the same aliases. */
function match(plain, other, pairs = new Map()) {
  if (!isContainer(plain) || pairs.has(plain)) {
    if (!Object.is(pairs.get(plain) ?? plain, other)) throw new Error(`A value differs from ${typeof plain}.`);
    return pairs;
  }
  pairs.set(plain, other);
  const [ours, theirs] = [plain, other].map(entriesOf);
  const outline = (data, entries) =>
    [data.summary, data.length, data.size, kindOf(data), ...entries.map(([key]) => key)].join();
  if (outline(other, theirs) !== outline(plain, ours)) throw new Error(`Expected ${outline(plain, ours)}.`);
  ours.forEach(([, value], at) => match(value, theirs[at][1], pairs));
  return pairs;
}

/** All the values and aliases of a graph, as text. */
function describe(start) {
  const parts = [...reachable(start)];
  const name = (value) => (isContainer(value) ? `#${parts.indexOf(value)}` : `${typeof value} ${value}`);
  return parts.map((data) => [kindOf(data), ...allEntries(data).map(([key, x]) => `${key}=${name(x)}`)]).join(";");
}

const leaf = fc.constantFrom(0, 1, 2, "a", null, undefined, NaN);
const { recipe } = fc.letrec((tie) => ({
  recipe: fc.oneof(
    { maxDepth: 2 },
    fc.record({ leaf }),
    fc.record({ existing: fc.nat() }),
    fc.record({ kind: fc.constant("outsider") }),
    fc.record({
      kind: fc.constantFrom("object", "computed", "array", "map", "set"),
      items: fc.array(tie("recipe"), { maxLength: 3 }),
    }),
  ),
}));
const KEYS = ["a", "b", "subscribe", "constructor"];

function build({ leaf, existing, kind, items }, pick) {
  if (existing !== undefined) return pick(existing);
  if (!kind) return leaf;
  if (kind === "outsider") return outsider;
  const built = items.map((item) => build(item, pick));
  const entries = built.map((item, at) => [KEYS[at], item]);
  const object = Object.fromEntries(entries);
  return { object, computed: withGetter(object), array: built, map: new Map(entries), set: new Set(built) }[kind];
}

const rank = (value) => (isContainer(value) ? entriesOf(value).length : String(value).length);
const operations = {
  object: [(data, { n, x }) => void (data[KEYS[n % 4]] = x), (data, { n }) => delete data[KEYS[n % 4]]],
  array: [
    (data, { n, x }) => void (data[n % (data.length + 1)] = x),
    (data, { n }) => void (data.length = n % (data.length + 1)),
    (data, { x, y }) => data.push(x, y),
    (data) => data.push(),
    (data) => data.pop(),
    (data) => data.shift(),
    (data, { x }) => data.unshift(x),
    (data, { n, m }) => data.splice((n % 9) - 4, m % 3).length,
    (data, { n, m, x, y }) => data.splice((n % 9) - 4, m % 4, x, y)[0],
    (data) => data.reverse(),
    (data) => data.sort((a, b) => rank(a) - rank(b)),
    (data, { n, m, x }) => data.fill(x, n % 3, m % 5),
    (data, { n, m }) => data.copyWithin(n % 3, m % 3),
    (data, { x }) => `${data.indexOf(x)} ${data.lastIndexOf(x)} ${data.includes(x)}`,
  ],
  map: [
    (data, { n, x }) => data.set(KEYS[n % 4], x),
    (data, { n }) => data.delete(KEYS[n % 4]),
    (data, { n }) => data.get(KEYS[n % 4]),
    (data) => data.clear(),
  ],
  set: [(data, { x }) => data.add(x), (data, { x }) => data.delete(x), (data, { x }) => data.has(x), (d) => d.clear()],
};

const step = fc.record({
  target: fc.nat(),
  operation: fc.nat(),
  n: fc.nat(),
  m: fc.nat(),
  x: recipe,
  y: recipe,
  toggle: fc.option(fc.nat(), { freq: 2 }),
  batched: fc.boolean(),
  looks: fc.boolean(),
});

function play(steps) {
  const initial = () => {
    const twice = { a: 1 };
    return { a: [twice, 1, 1, { b: [twice] }], b: withGetter({ a: new Map([["a", {}]]), b: new Set([1, twice]) }) };
  };
  const pairs = match(initial(), createPub(initial()));
  const listening = new Map();
  const snapshots = new Map();
  let heard;

  for (const { target, operation, n, m, x, y, toggle, batched, looks } of steps) {
    const plains = [...pairs.keys()];
    const pick = (index) => plains[index % plains.length];
    if (toggle !== null) {
      const at = pick(toggle);
      listening.get(at)?.();
      if (!listening.delete(at)) {
        listening.set(
          at,
          subscribe(pairs.get(at), (state, key) => heard.push([at, state, key])),
        );
      }
    }

    const plain = pick(target);
    const pub = pairs.get(plain);
    const choices = operations[kindOf(plain)];
    const chosen = choices[operation % choices.length];
    const apply = (data, get) => chosen(data, { n, m, x: build(x, get), y: build(y, get) });
    const applyToPub = () => apply(pub, (index) => pairs.get(pick(index)));
    const before = entriesOf(plain);
    const result = apply(plain, pick);
    heard = [];
    outsider.n++;
    match(result, batched ? batch(applyToPub) : applyToPub(), pairs);

    // The same values, everywhere.
    const seen = new Map();
    for (const known of plains) match(known, pairs.get(known), seen);
    seen.forEach((value, key) => pairs.set(key, value));

    // Those who listen at or above a change hear it once, and nobody else.
    const after = entriesOf(plain);
    const differs = (at) => ![0, 1].every((part) => Object.is(before[at]?.[part], after[at]?.[part]));
    const first = [...Array(Math.max(before.length, after.length)).keys()].find(differs);
    const changed = first !== undefined;
    const due = [...listening.keys()].filter((at) => changed && reachable(at).has(plain));
    expect(heard.map(([at]) => plains.indexOf(at)).sort()).toEqual(due.map((at) => plains.indexOf(at)).sort());
    for (const [, state, key] of heard) {
      expect(state === pub).toBe(true);
      if (Array.isArray(plain) && key !== "length") expect(key).toBe(String(first));
    }

    // A snapshot shows the present, never changes, and is the same object while nothing below it does.
    for (const [at, taken] of snapshots) if (changed && reachable(at).has(plain)) taken.stale = true;
    // The exception is a cycle that has left the root, since nothing tracks its changes any more.
    const rooted = reachable(plains[0]);
    for (const [at, taken] of snapshots) if (!rooted.has(at) && hasCycle(at)) taken.stale = true;
    if (looks) {
      const at = pick(m);
      const taken = snapshot(pairs.get(at));
      const parts = match(at, taken);
      expect([...parts.values()].every(Object.isFrozen)).toBe(true);
      const earlier = snapshots.get(at);
      if (earlier) expect(describe(earlier.taken)).toBe(earlier.description);
      if (earlier && !earlier.stale) expect(taken === earlier.taken).toBe(true);
      snapshots.set(at, { taken, description: describe(taken) });
    }
  }
}

test("a pub behaves like the plain value", () => {
  const steps = fc.array(step, { minLength: 1, maxLength: 40, size: "max" });
  fc.assert(fc.property(steps, play), { seed: 20_261_221, numRuns: 300, endOnFailure: true });
});
