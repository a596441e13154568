// @vitest-environment jsdom
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { ada, asyncStore, bob, loadPage, memoryStore } from "./tab.fixture.ts";

const GUEST_KEY = "react-layers:pub:guest:cart";
let warn, listening;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("BroadcastChannel", undefined);
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  listening = vi.spyOn(window, "addEventListener");
  vi.stubGlobal("addEventListener", window.addEventListener);
});

afterEach(() => {
  for (const [type, listener] of listening.mock.calls) removeEventListener(type, listener);
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  localStorage.clear();
  sessionStorage.clear();
});

const pause = () => vi.advanceTimersByTimeAsync(100);
const tellTabs = () => dispatchEvent(new StorageEvent("storage", { key: GUEST_KEY }));

async function openCart(session, options, initial = { items: [], note: "" }) {
  const page = await loadPage(session);
  const cart = page.persist(page.createPub(initial), { name: "cart", ...options });
  await pause();
  return { ...page, cart };
}

async function storeItem(session, item, options) {
  const page = await openCart(session, options);
  page.cart.items.push(item);
  await pause();
  return page;
}

describe.each([
  ["at once", (store) => store],
  ["with promises", asyncStore],
])("in a store that answers %s", (_, wrap) => {
  let store, storage;
  beforeEach(() => void (storage = wrap((store = memoryStore()))));
  const everything = () => [...store.texts.values()].join();

  test("rich values survive, in one write, and an untouched pub stores nothing", async () => {
    const { cart } = await openCart(undefined, { storage });
    expect(store.texts.size).toBe(0);
    const items = [new Date(5), new Map([[1, new Set([2n])]]), undefined];
    for (const item of items) cart.items.push(item);
    await pause();
    const next = await openCart(undefined, { storage });
    expect(next.snapshot(next.cart).items).toEqual(items);
    expect(store.setItem).toHaveBeenCalledOnce();
  });

  test("a closing page writes without waiting", async () => {
    const { cart } = await openCart(null, { storage });
    cart.note = "last words";
    dispatchEvent(new Event("pagehide"));
    expect(everything()).toContain("last words");
  });

  test("a guest's value joins the visitor's own, and then leaves with them", async () => {
    await storeItem(ada, "tea", { storage });
    sessionStorage.clear();
    const { cart, become } = await storeItem(null, "jam", { storage });
    become(ada);
    await pause();
    expect([...cart.items]).toEqual(["tea", "jam"]);
    expect([...store.texts.keys()]).toEqual(["react-layers:pub:id=ada:cart"]);
    cart.note = "not yet stored";
    become(bob);
    expect({ ...cart }).toEqual({ items: [], note: "" });
    await pause();
    expect(store.texts.size).toBe(0);
  });

  test("a guest who signs in by a plain form keeps the value, and loses it on signing out by one", async () => {
    await storeItem(null, "jam", { storage });
    expect([...(await openCart(ada, { storage })).cart.items]).toEqual(["jam"]);
    expect((await openCart(null, { storage })).cart.items).toHaveLength(0);
    expect(store.texts.size).toBe(0);
  });

  test("when the cookie changed while no tab was open, each gets only their own", async () => {
    for (const session of [ada, bob]) {
      await storeItem(session, session.id, { storage });
      sessionStorage.clear();
    }
    for (const session of [null, ada, bob]) {
      expect([...(await openCart(session, { storage })).cart.items]).toEqual(session ? [session.id] : []);
      sessionStorage.clear();
    }
  });

  test("while the visitor is unknown, nobody's value shows and nothing is written", async () => {
    await storeItem(ada, "tea", { storage });
    const { cart, become } = await storeItem("unknown", "jam", { storage });
    dispatchEvent(new Event("pagehide"));
    expect([...cart.items]).toEqual(["jam"]);
    expect(everything()).not.toContain("jam");
    become(ada);
    await pause();
    expect([...cart.items]).toEqual(["tea", "jam"]);
    expect(everything()).toContain("jam");
  });

  test("a read that is under way does not reach the next visitor", async () => {
    await storeItem(ada, "tea", { storage });
    const { createPub, persist, become } = await loadPage(ada);
    const cart = persist(createPub({ items: [] }), { name: "cart", storage });
    for (let turn = 0; turn < 2; turn++) await null;
    become(bob);
    await pause();
    expect(cart.items).toHaveLength(0);
    expect(store.texts.size).toBe(0);
  });

  test.each([
    ["is damaged", (text) => text.slice(0, -9), {}],
    ["has a newer format", (text) => text.replace("pub/1", "pub/2"), {}],
    ["has a newer version", (text) => text.replace('"version":0', '"version":3'), {}],
    ["has no migrate", (text) => text, { version: 1 }],
    ["makes migrate throw", (text) => text, { version: 1, migrate: (old) => old.no.such }],
    ["makes migrate give nothing", (text) => text, { version: 1, migrate() {} }],
  ])("a value that %s is set aside", async (_, change, options) => {
    await storeItem(null, "old", { storage });
    const text = change(store.texts.get(GUEST_KEY));
    store.texts.set(GUEST_KEY, text);
    await storeItem(null, "new", { storage, ...options });
    expect([...(await openCart(null, { storage, ...options })).cart.items]).toEqual(["new"]);
    expect(store.texts.get(GUEST_KEY)).toBe(text);
    expect(warn.mock.calls[0][0]).toContain(`"${GUEST_KEY}" cannot be used`);
  });

  test("a full store keeps its last value, and gets the changes once it has room", async () => {
    const { cart } = await storeItem(null, "tea", { storage });
    store.setItem.mockImplementationOnce(() => {
      throw new DOMException("full", "QuotaExceededError");
    });
    cart.items.push("jam");
    await pause();
    expect(everything()).toContain("tea");
    expect(everything()).not.toContain("jam");
    expect(warn).toHaveBeenCalledOnce();
    dispatchEvent(new Event("pagehide"));
    expect(everything()).toContain("jam");
  });
});

test("localStorage is read before persist returns", async () => {
  await storeItem(ada, "tea");
  const { createPub, persist } = await loadPage(ada);
  expect([...persist(createPub({ items: [] }), { name: "cart" }).items]).toEqual(["tea"]);
});

test("a blocked store leaves a pub that works", async () => {
  const storage = () => {
    throw new DOMException("blocked", "SecurityError");
  };
  const { cart, become } = await storeItem(ada, "tea", { storage });
  expect([...cart.items]).toEqual(["tea"]);
  expect(warn).toHaveBeenCalledOnce();
  become(null);
  expect(cart.items).toHaveLength(0);
});

test("a value that cannot be stored is named", async () => {
  await storeItem(null, { run() {} });
  expect(warn.mock.calls[0][0]).toContain('".items[0].run"');
});

test("migrate runs once, and an older tab that is still open leaves its result alone", async () => {
  const older = await storeItem(null, "tea");
  const migrate = vi.fn((old) => ({ items: old.items.map((name) => ({ name })) }));
  await openCart(null, { version: 1, migrate });
  tellTabs();
  older.cart.items.push("jam");
  await pause();
  const { cart, snapshot } = await openCart(null, { version: 1, migrate });
  expect(snapshot(cart)).toEqual({ items: [{ name: "tea" }], note: "" });
  expect(migrate.mock.calls).toEqual([[{ items: ["tea"], note: "" }, 0]]);
  expect([...(await openCart(null)).cart.items]).toEqual(["tea", "jam"]);
});

test("a new field gets its initial value, a deleted one stays away, and getters are not stored", async () => {
  const initial = () => ({
    items: [],
    note: "",
    get count() {
      return this.items.length;
    },
  });
  const first = await openCart(null, {}, initial());
  first.cart.items.push("tea");
  delete first.cart.note;
  await pause();
  expect(localStorage.getItem(GUEST_KEY)).not.toContain("count");
  const { cart, snapshot } = await openCart(null, {}, Object.assign(initial(), { gift: true }));
  cart.items.push("jam");
  expect(snapshot(cart)).toEqual({ items: ["tea", "jam"], count: 2, gift: true });
});

test("keepOnSignOut, and a change of roles, keep the value", async () => {
  const { cart, become, createPub, persist } = await storeItem(ada, "tea");
  const theme = persist(createPub({ mode: "light" }), { name: "theme", keepOnSignOut: true });
  theme.mode = "dark";
  become({ ...ada, roles: [] });
  expect([...cart.items]).toEqual(["tea"]);
  become(null);
  await pause();
  expect(theme.mode).toBe("dark");
  expect(Object.keys(localStorage)).toEqual(["react-layers:pub:all:theme"]);
});

test("a sign-out also removes the values of pubs whose code loads later, or never", async () => {
  const storage = memoryStore();
  await storeItem(ada, "tea", { name: "never" });
  await storeItem(ada, "tea", { name: "later", storage });
  const { become, createPub, persist } = await openCart(ada);
  become(null);
  persist(createPub(), { name: "later", storage });
  expect([localStorage.length, storage.texts.size]).toEqual([0, 0]);
});

test("nothing is stored for a visitor without an id", async () => {
  await storeItem({ roles: [] }, "tea");
  expect(localStorage).toHaveLength(0);
  expect(warn.mock.calls[0][0]).toContain("Give the session an id");
});

test("clearing the store from outside resets the pub, and is not undone", async () => {
  const { cart } = await storeItem(null, "tea");
  localStorage.clear();
  dispatchEvent(new StorageEvent("storage"));
  await pause();
  expect([cart.items.length, localStorage.length]).toEqual([0, 0]);
});

test("a hot update hands the latest value to the new pub, and a name that is used twice is refused", async () => {
  const { cart, createPub, persist } = await openCart(null);
  cart.note = "typed just now";
  const next = persist(createPub({ note: "" }), { name: "cart" });
  expect(next.note).toBe("typed just now");
  expect(() => persist(createPub(), { name: "cart" })).toThrow('Two pubs are persisted as "cart"');
  cart.note = "from the old module";
  await pause();
  expect(localStorage.getItem(GUEST_KEY)).toContain("typed just now");
});

test("in a dev server, a pub from before a hot update is still stored", async () => {
  vi.stubEnv("NODE_ENV", "development");
  const { cart, createPub, persist } = await openCart(null);
  persist(createPub({ note: "" }), { name: "cart" });
  cart.note = "from the old module";
  await pause();
  expect(localStorage.getItem(GUEST_KEY)).toContain("from the old module");
});

test.each([
  [undefined, "needs a name"],
  [{ name: "a", version: 1.5 }, "whole number"],
  [{ name: "a", migrate: {} }, "must be a function"],
  [{ name: "a", storage: new Map() }, "getItem"],
  [{ name: "a", keepOnSignout: true }, 'no option "keepOnSignout"'],
])("the options %o are refused", async (options, message) => {
  const { createPub, persist } = await loadPage(null);
  expect(() => persist(createPub(), options)).toThrow(message);
});

test("tabs that write at once, each before it has seen the others' writes, end alike and lose nothing", async () => {
  const { createPub, snapshot } = await loadPage(null);
  const { createReplica } = await import("./replica.ts");
  const steps = fc.array(fc.tuple(fc.nat(2), fc.constantFrom("add", "remove", "pull", "push")), {
    size: "large",
    maxLength: 60,
  });
  const property = fc.property(steps, (steps) => {
    const store = memoryStore();
    const tabs = [0, 1, 2].map(() => {
      const pub = createPub([]);
      const replica = createReplica(pub, snapshot(pub), () => store, "key", { name: "list", version: 0, initial: [] });
      replica.pull().next();
      return { pub, replica };
    });
    const [added, removed] = [[], []];
    for (const [id, [index, step]] of steps.entries()) {
      const { pub, replica } = tabs[index];
      if (step === "add") added.push(pub[pub.push({ id }) - 1].id);
      else if (step === "remove") removed.push(pub.shift()?.id);
      else replica[step]().next();
    }
    for (const { replica } of [...tabs, ...tabs]) for (const step of ["pull", "push"]) replica[step]().next();
    for (const { pub, replica } of tabs) {
      expect(snapshot(pub)).toEqual(snapshot(tabs[0].pub));
      expect(replica.hasChanges()).toBe(false);
    }
    const ids = tabs[0].pub.map(({ id }) => id);
    expect(ids).toEqual(expect.arrayContaining(added.filter((id) => !removed.includes(id))));
    expect(new Set(ids).size).toBe(ids.length);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
