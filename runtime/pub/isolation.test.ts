import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTask } from "node:timers/promises";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import { survivors } from "./collect.fixture.ts";
import { batch, createPub, ref, snapshot, subscribe, usePub, watch } from "./index.ts";
import { isolatePubs, keyedValues } from "./isolation.ts";
import { currentScope, provideScope } from "./scope.ts";

const storage = new AsyncLocalStorage();
provideScope(() => storage.getStore());
afterEach(() => void vi.unstubAllGlobals());

function request(work) {
  isolatePubs();
  return storage.run({ pubs: new Map() }, work);
}

const initial = () => ({ user: { name: "" }, items: [], tags: new Set(), notes: new Map([["a", { text: "" }]]) });

/** What a module would hold: a pub, and pubs inside it. */
function evaluateModule() {
  const pub = createPub(initial());
  return { pub, user: pub.user, items: pub.items, note: pub.notes.get("a") };
}

test.each([
  ["before any request", evaluateModule],
  ["during a request", () => request(evaluateModule)],
])("requests that overlap each have their own state of a module imported %s", async (_, load) => {
  const { pub, user, items, note } = load();
  const visit = (name) =>
    request(async () => {
      expect(snapshot(pub)).toEqual(initial());
      const heard = [];
      pub.subscribe((_, __, ___, value) => heard.push(value));
      user.name = name;
      await nextTask();
      items.push(name);
      pub.tags.add(name);
      await nextTask();
      note.text = name;
      expect(pub.user).toBe(user);
      return [snapshot(pub), heard];
    });
  const outcome = (name) => [
    { user: { name }, items: [name], tags: new Set([name]), notes: new Map([["a", { text: name }]]) },
    [name, name, name, name],
  ];
  expect(await Promise.all(["Luke", "Leia"].map(visit))).toEqual(["Luke", "Leia"].map(outcome));
  expect(await visit("Han")).toEqual(outcome("Han"));
  expect(snapshot(pub)).toEqual(initial());
});

test("what the importing request writes stays its own", () => {
  const { pub, items } = request(() => {
    const module = evaluateModule();
    module.items.push("secret");
    module.pub.user = { name: "Luke" };
    return module;
  });
  request(() => expect([snapshot(pub), items.length]).toEqual([initial(), 0]));
});

test("a constant that several requests assign is not shared between them", () => {
  const pub = createPub({});
  const defaults = { tags: [] };
  for (const name of ["Luke", "Leia"]) {
    request(() => {
      pub.form = defaults;
      pub.form.tags.push(name);
      expect(snapshot(pub)).toEqual({ form: { tags: [name] } });
    });
  }
});

test("a module's listeners serve every request, each with its own previous value", () => {
  const pub = createPub({ n: 0 });
  const listener = vi.fn();
  watch(pub, ({ n }) => n, listener);
  request(() => (pub.n = 1));
  request(() => batch(() => (pub.n = 1)));
  expect(listener.mock.calls).toEqual([
    [1, 0],
    [1, 0],
  ]);
});

test("a write outside any request changes what requests start from", () => {
  const pub = createPub({ config: { n: 0 } });
  request(() => pub.config.n++);
  pub.config.n = 5;
  expect(request(() => snapshot(pub))).toEqual({ config: { n: 5 } });
});

test("a shared pub has one state, and takes only copies of private ones", () => {
  const everyone = createPub({ hits: 0, last: null }, { shared: true });
  const own = createPub({ user: { name: "" }, copy: null });
  request(() => {
    everyone.hits++;
    own.user.name = "public";
    everyone.last = own.user;
    own.user.name = "secret";
    own.copy = everyone.last;
    own.copy.name = "secret";
  });
  expect(request(() => snapshot(everyone))).toEqual({ hits: 1, last: { name: "public" } });
});

test("a private pub in a shared one's initial value is copied before any request can write to it", () => {
  const { user } = evaluateModule();
  const everyone = createPub({ user }, { shared: true });
  request(() => expect(((user.name = "secret"), everyone.user.name)).toBe(""));
});

test("a private pub that a shared one keeps by ref stays private, also in the shared one's snapshot", () => {
  const own = createPub({ name: "" });
  const everyone = createPub({ own: ref(own) }, { shared: true });
  request(() => expect(((own.name = "secret"), snapshot(everyone).own.name)).toBe("secret"));
  request(() => expect(snapshot(everyone).own.name).toBe(""));
});

test("a getter reads the state of its request", () => {
  const { rows } = createPub({
    rows: [
      {
        n: 1,
        get double() {
          return this.n * 2;
        },
      },
    ],
  });
  request(() => expect(((rows[0].n = 5), [rows[0].double, snapshot(rows)[0].double])).toEqual([10, 10]));
  request(() => expect(rows[0].double).toBe(2));
});

test("development warns of the getters that cannot follow a keyed pub to the browser", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const pub = createPub(
    {
      user: {
        get declared() {
          return 1;
        },
      },
      rows: [
        {
          get inList() {
            return 1;
          },
        },
      ],
    },
    { key: "getters" },
  );
  const scope = request(
    () => (
      (pub.extra = {
        get added() {
          return 1;
        },
      }),
      currentScope()
    ),
  );
  keyedValues(scope);
  expect(warn.mock.calls.map(([message]) => /"(\w+)"/.exec(message)[1]).sort()).toEqual(["added", "inList"]);
  warn.mockRestore();
});

test("nested pubs of a frozen initial value are the same for all requests", () => {
  const pub = createPub(Object.freeze({ user: Object.freeze({ name: "" }) }));
  expect(request(() => pub.user) === request(() => pub.user)).toBe(true);
});

test("a render shows the request's writes, even on a server that defines a document", () => {
  vi.stubGlobal("document", {});
  for (const { pub, user } of [evaluateModule(), request(evaluateModule)]) {
    const Name = () => usePub(pub).user.name;
    expect(request(() => ((user.name = "Luke"), renderToString(createElement(Name))))).toBe("Luke");
  }
});

test("keyed pubs are handed over if the request touched them", () => {
  const cart = createPub({ items: [] }, { key: "cart" });
  const { items } = cart;
  createPub({ n: 0 }, { key: "untouched" });
  createPub({ n: 0 }).n++;
  const scope = request(() => (items.push("a"), currentScope()));
  expect(keyedValues(scope)).toEqual({ cart: { items: ["a"] } });
  expect(keyedValues(request(currentScope))).toEqual({});
});

test("on a dev server, a module that runs again brings its new initial value", async () => {
  const evaluate = (n) => createPub({ n }, { key: "edited" });
  request(() => evaluate(1));
  await nextTask();
  const pub = evaluate(2);
  expect(keyedValues(request(() => (pub.n++, currentScope())))).toEqual({ edited: { n: 3 } });
});

test.each([
  ["before any request", evaluateModule],
  ["during a request", () => request(evaluateModule)],
])("a request leaves nothing on the heap of a module imported %s", async (_, load) => {
  const { pub, user, items } = load();
  const constant = { tags: [] };
  const references = request(() => {
    const secret = new Date();
    const listener = () => secret;
    subscribe(user, listener);
    watch(pub, (state) => state.items, listener);
    items.push({ secret }, constant);
    items[1].tags.push(secret);
    const own = createPub({ user, secret });
    own.subscribe(listener);
    user.name = "Luke";
    const parts = { scope: currentScope(), secret, listener, item: items[0], own, taken: snapshot(pub) };
    return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, new WeakRef(part)]));
  });
  expect(await survivors(references)).toEqual([]);
  expect([snapshot(pub), constant]).toEqual([initial(), { tags: [] }]);
});
