// @vitest-environment jsdom
import { render } from "@testing-library/react";
import { Suspense } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import { provideScope } from "../../pub/scope.ts";
import { pass, setup } from "../backend.fixture.ts";
import { queryContext, useSuspenseQuery } from "../index.ts";
import { run, withReact } from "../render.fixture.tsx";
import { dehydrate, hydrate } from "../router-port.ts";

withReact();

const request = () => ({ pubs: new Map(), queries: new Map(), request: new Request("http://app.test/"), context: {} });
const enter = (scope) => provideScope(() => scope);
afterEach(() => enter(undefined));

async function hydrateRoot(html, page) {
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = html;
  const onRecoverableError = (error) => console.error(error);
  render(page, { container, hydrate: true, onRecoverableError });
  await run();
  return container;
}

test("each request has its own cache and query pub, with no timers and no retries", async () => {
  const { people, calls, record, fill, reset } = setup({ pollInterval: 10 });
  const [first, second] = [request(), request()];
  enter(first);
  await fill([1], "first");
  enter(second);
  expect([people.get(1), record(1)]).toEqual([undefined, undefined]);
  people.query(1);
  await calls[1].fail("down");
  expect([record(1).status, vi.getTimerCount()]).toEqual(["REJECTED", 0]);
  reset();
  enter(first);
  expect(record(1).payload).toBe("first");
  enter(undefined);
  expect([people.get(1), record(1)]).toEqual([undefined, undefined]);
});

test("queryContext() gives the request, its context and its fetch", async () => {
  const scope = { ...request(), fetch: async (address) => `in process: ${address}` };
  enter(scope);
  let context;
  const query = setup().createQuery(() => (context = queryContext()).fetch("/api"))("a");
  expect(await query.query()).toBe("in process: /api");
  expect([context.request === scope.request, context.context === scope.context]).toEqual([true, true]);
});

test("hooks fetch nothing on the server, and hydrate from what it rendered though the cache moved on", async () => {
  const { people, calls, fill } = setup();
  const Name = ({ id }) => <p>{people.useQuery(id).payload ?? "none"}</p>;
  const page = [1, 2].map((id) => <Name key={id} id={id} />);
  enter(request());
  await fill([1], "seeded");
  const seed = dehydrate(people, [1]);
  hydrate(people, [1], seed);
  const html = renderToString(page);
  expect([html, calls.length]).toEqual(["<p>seeded</p><p>none</p>", 1]);

  enter(undefined);
  hydrate(people, [1], seed);
  people.set([1], "newer");
  people.set([2], "early");
  expect([(await hydrateRoot(html, page)).textContent, calls.length]).toEqual(["newerearly", 1]);
});

test("a seed keeps its age and tags, yields to a newer answer, and does not return after a reset", async () => {
  const { people, calls, fill, reset, invalidate } = setup();
  const seed = { payload: "seeded", age: 119_000, tags: ["tag"] };
  await fill([3], "newer");
  for (const id of [1, 2, 3]) hydrate(people, [id], id === 1 ? seed : { ...seed, tags: [] });
  invalidate("tag");
  people.query(1);
  expect([await people.query(2), people.get(3), calls.length]).toEqual(["seeded", "newer", 2]);
  await pass(1000);
  people.query(2);
  expect(calls).toHaveLength(3);
  reset();
  hydrate(people, [1], seed);
  expect(people.get(1)).toBeUndefined();
});

test("useSuspenseQuery renders a seed on the server, and leaves the rest to the browser without an error", async () => {
  const { people, calls, fill } = setup();
  const Name = ({ id }) => useSuspenseQuery(people, id).payload;
  const page = [1, 2].map((id) => <Suspense key={id} fallback="waiting" children={<Name id={id} />} />);
  enter(request());
  await fill([1], "seeded");
  // This entry is loaded but not sent, so the browser could not hydrate from it.
  await fill([2], "unsent");
  const seed = dehydrate(people, [1]);
  hydrate(people, [1], seed);
  const html = renderToString(page);
  expect(calls).toHaveLength(2);

  enter(undefined);
  hydrate(people, [1], seed);
  const container = await hydrateRoot(html, page);
  expect(container.textContent).toBe("seededwaiting");
  await run(() => calls[2].answer("fetched"));
  expect(container.textContent).toBe("seededfetched");
});

test("a seed waits for its page to hydrate, however soon unused entries are dropped", async () => {
  const { people } = setup({ keepUnusedFor: 0 });
  const Page = () => <p>{people.useQuery(1).payload ?? "pending"}</p>;
  hydrate(people, [1], { payload: "Leia", age: 0, tags: [] });
  hydrate(people, [2], { payload: "Luke", age: 0, tags: [] });
  await pass(5_000);
  expect((await hydrateRoot("<p>Leia</p>", <Page />)).textContent).toBe("Leia");
  await pass(60_000);
  expect([people.get(1), people.get(2)]).toEqual(["Leia", undefined]);
});
