import fc from "fast-check";
import { expect, test } from "vitest";
import { hold, pass, withFakeClock } from "../backend.fixture.ts";
import { createQueryPub, fetchNextPage, paged } from "../index.ts";

withFakeClock();

// A server with three pages of rows. It handles requests in the order in which they were sent, each at a moment of the
// run's choosing, and its answers arrive in any order. Whatever happens on the way, the cache must end where it is.

const STYLES = ["invalidates", "setsAnswer", "guessOnly", "noGuess"];
const small = fc.nat(5);
const step = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom("rename", "add", "remove"), small, small, small) },
  { weight: 8, arbitrary: fc.tuple(fc.constantFrom("handle", "handle", "deliver", "deliver", "fail"), small) },
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom("refresh", "nextPage", "like", "foreignRename", "wait"), small) },
);

/** The same change for the server's pages and for a draft. It does nothing where it has been made already. */
function change(pages, { kind, page, id, name }) {
  const rows = pages[page] ?? [];
  const index = rows.findIndex((row) => row.id === id);
  if (kind === "add" && index < 0) rows.push({ id, name, likes: 0 });
  if (kind === "rename" && index >= 0) rows[index].name = name;
  if (kind === "remove" && index >= 0) rows.splice(index, 1);
}

function changed(list, update) {
  const copy = structuredClone(list);
  update(copy.pages);
  return copy;
}

async function play(steps, isMounted) {
  const { createQuery, invalidate } = createQueryPub({ keepUnusedFor: Infinity, cacheTimeout: Infinity });
  const server = [0, 1, 2].map((page) => [0, 1].map((row) => ({ id: page * 2 + row, name: "a", likes: 0 })));
  const sent = [];
  const handled = [];
  const send = (work) => new Promise((resolve, reject) => sent.push({ work, resolve, reject }));

  const fetchPage = (page) => send(() => structuredClone(server[page]));
  const next = (_, page) => (page < 2 ? page + 1 : undefined);
  const feed = createQuery(paged(fetchPage, { first: 0, next }), { tags: ["feed"] })("feed");

  const optimistic = (edit, write) => edit(feed, [], (draft) => change(draft.pages, write));
  const save = (write) => send(() => change(server, write));
  // This server makes something else of a name, which only its answer tells.
  const saveAndSet = async (write) => {
    const saved = { ...write, name: write.name.toUpperCase() };
    await save(saved);
    feed.set([], (list) => changed(list, (pages) => change(pages, saved)));
  };
  const mutations = {
    invalidates: createQuery(save, { optimistic, invalidates: ["feed"] })("invalidates", true),
    setsAnswer: createQuery(saveAndSet, { optimistic })("setsAnswer", true),
    guessOnly: createQuery(save, { optimistic })("guessOnly", true),
    noGuess: createQuery(save, { invalidates: ["feed"] })("noGuess", true),
  };

  let lastId = 10;
  const shownRow = (pick) => {
    const rows = feed.get().pages.flatMap((rows, page) => rows.map(({ id }) => ({ page, id })));
    return rows[pick % rows.length];
  };
  const mutate = (kind) => (pick, style, name) => {
    const target = kind === "add" ? { page: pick % feed.get().pages.length, id: ++lastId } : shownRow(pick);
    if (target) mutations[STYLES[style % 4]].query({ kind, ...target, name: "abc"[name % 3] });
  };
  const take = (list, pick) => list.splice(pick % (list.length || 1), 1)[0];
  const actions = {
    rename: mutate("rename"),
    add: mutate("add"),
    remove: mutate("remove"),
    handle() {
      const request = sent.shift();
      if (request) handled.push({ ...request, answer: request.work() });
    },
    deliver(pick) {
      const request = take(handled, pick);
      request?.resolve(request.answer);
    },
    fail: (pick) => take(sent, pick)?.reject("refused"),
    refresh: () => void feed.forceQuery(),
    nextPage: () => void fetchNextPage(feed),
    // Somebody else's change, which a socket reports. Made twice, it would count twice.
    like(id) {
      const like = (pages) => pages[0].filter((row) => row.id === id % 2).forEach((row) => row.likes++);
      like(server);
      feed.set([], (list) => changed(list, like));
    },
    foreignRename(id) {
      change(server, { kind: "rename", page: id >> 1, id, name: "theirs" });
      invalidate("feed");
    },
    wait: () => pass(2000),
  };
  const drain = async () => {
    for (let rounds = 0; sent.length || handled.length; rounds++) {
      expect(rounds, "the fetching ends").toBeLessThan(300);
      actions.handle();
      actions.deliver(0);
      await pass();
      if (!sent.length && !handled.length) await pass(30_000);
    }
  };

  const stop = isMounted ? hold(feed) : undefined;
  feed.query();
  await drain();
  for (const [name, ...picks] of steps) {
    await actions[name](...picks);
    await pass();
    const ids = feed.get().pages.flatMap((rows) => rows.map(({ id }) => id));
    expect(new Set(ids).size, "no row shows twice").toBe(ids.length);
  }
  await pass(30_000);
  await drain();
  // This fetches only if the cache knows that it is behind, say because its last refresh failed.
  feed.query();
  await drain();
  const { pages } = feed.get();
  const byId = (rows) => rows.toSorted((a, b) => a.id - b.id);
  expect(pages.map(byId), "the cache ends where the server is").toEqual(server.slice(0, pages.length).map(byId));
  stop?.();
}

test("random mixes of mutations, edits, set(), pages, refreshes and failures end where the server is", async () => {
  const property = fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), fc.boolean(), play);
  // For a longer search: SEED=1 RUNS=10000 npx vitest run writes --testTimeout=0
  await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 300) });
});
