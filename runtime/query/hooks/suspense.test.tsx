// @vitest-environment jsdom
import { render } from "@testing-library/react";
import { Component, StrictMode, Suspense } from "react";
import { expect, test } from "vitest";
import { pass, setup } from "../backend.fixture.ts";
import { useSuspenseQuery } from "../index.ts";
import { run, withReact } from "../render.fixture.tsx";

withReact();

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    const { error } = this.state;
    return error ? <button onClick={() => this.setState({ error: undefined })}>{error}</button> : this.props.children;
  }
}

async function show(query) {
  function Name() {
    const { payload, refreshing, error } = useSuspenseQuery(query, 1);
    return <p>{[payload, refreshing && "refreshing", error].filter(Boolean).join(" ")}</p>;
  }
  const page = (
    <Boundary>
      <Suspense fallback={<p>waiting</p>}>
        <Name />
      </Suspense>
    </Boundary>
  );
  let view;
  await run(() => (view = render(page, { wrapper: StrictMode, onCaughtError() {} })));
  const text = () => [...view.container.children].find(({ style }) => style.display !== "none").textContent;
  return { ...view, text };
}

test.each([{}, { cacheTimeout: 0, keepUnusedFor: 0 }])("suspends for one fetch with %o", async (options) => {
  const { people, calls } = setup({ ...options, abortable: true });
  const { text } = await show(people);
  expect(text()).toBe("waiting");
  await run(() => calls[0].answer("Luke"));
  await run(() => pass(5000));
  expect([text(), calls.length]).toEqual(["Luke", 1]);
});

test("a stale payload shows at once, and a refresh neither suspends nor throws", async () => {
  const { people, calls, fill } = setup({ cacheTimeout: 0, retry: 0 });
  await fill([1], "Luke");
  const { text } = await show(people);
  expect(text()).toBe("Luke refreshing");
  await run(() => calls[1].fail("down"));
  expect(text()).toBe("Luke down");
});

test("a failure reaches the boundary, whose button asks again", async () => {
  const { people, calls } = setup({ retry: 0 });
  const { text, getByRole } = await show(people);
  await run(() => calls[0].fail("down"));
  expect([text(), calls.length]).toEqual(["down", 1]);
  await run(() => getByRole("button").click());
  await run(() => calls[1].answer("Luke"));
  expect(text()).toBe("Luke");
});

test("a later visit does not replay a failure, even one that was never shown", async () => {
  const { people, calls } = setup({ retry: 0 });
  (await show(people)).unmount();
  await run(() => calls[0].fail("down").then(() => pass(1000)));
  const { text } = await show(people);
  expect([text(), calls.length]).toEqual(["waiting", 2]);
});

test.each([true, false])("after a reset it waits for the new visitor's payload (answered: %s)", async (answered) => {
  const { people, calls, reset } = setup();
  const { text } = await show(people);
  if (answered) await run(() => calls[0].answer("secret"));
  await run(reset);
  await run(() => calls[0].answer("secret"));
  expect(text()).toBe("waiting");
  await run(() => calls[1].answer("mine"));
  expect([text(), calls.length]).toEqual(["mine", 2]);
});

test("an entry whose component never mounted is dropped in time", async () => {
  const { people, calls } = setup();
  (await show(people)).unmount();
  await run(() => calls[0].answer("Luke").then(() => pass(301_000)));
  expect(people.get(1)).toBeUndefined();
});

test("queries that a component reads one after the other finish, though none is kept unused", async () => {
  const { people, calls } = setup({ keepUnusedFor: 0 });
  const All = () =>
    useSuspenseQuery(people, 1).payload + useSuspenseQuery(people, 2).payload + useSuspenseQuery(people, 3).payload;
  let view;
  await run(() => (view = render(<Suspense fallback="waiting" children={<All />} />)));
  for (const [index, letter] of ["a", "b", "c"].entries()) {
    await run(() => pass(5000));
    await run(() => calls[index].answer(letter));
  }
  expect([view.container.textContent, calls.length]).toEqual(["abc", 3]);
  view.unmount();
  await pass(5000);
  expect([1, 2, 3].map((id) => people.get(id))).toEqual([undefined, undefined, undefined]);
});
