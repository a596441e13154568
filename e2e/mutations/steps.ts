// What the specs of this folder do again and again.
import { randomUUID } from "node:crypto";
import type { Page, Route } from "@playwright/test";
import type { AppTest } from "../harness/index.ts";

export { follow, heading, press, signIn } from "../modes/core-specs.ts";

/** How the fixture is run. */
export interface Traits {
  /** The basename. */
  base: string;
  isDev: boolean;
}

/** The fixture's folder. */
export const fixture = new URL("./fixture", import.meta.url);

/** Matches the request of any mutation. */
export const CALL = /[?&]_mutation=/;

/** Adds `id`, which names a record of this test's own, and `events`, which gives what has run for it since last asked. */
export function withRecord(test: AppTest, base: string) {
  return test.extend<{ id: string; events: () => Promise<string[]> }>({
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    id: ({}, provide) => provide(randomUUID()),
    events: ({ request, id }, provide) => provide(async () => (await request.get(`${base}/events/${id}`)).json()),
  });
}

/** A `test` with a record of its own. */
export type RecordTest = ReturnType<typeof withRecord>;

/** Calls `runMutation` in the page, and gives its payload, or what it has rejected with as `failure`. */
export function run(page: Page, ...call: [name: string, params: object, input?: unknown]) {
  return page.evaluate(
    (args) =>
      Reflect.get(window, "runMutation")(...args).catch((error) => ({ failure: { ...error, message: error.message } })),
    call,
  );
}

/** Lets the next call reach the server, and holds its answer back. `answered` gives the function that passes it on. */
export async function holdNextAnswer(page: Page): Promise<{ answered: Promise<() => Promise<void>> }> {
  let onCall!: (route: Route) => void;
  const answered = new Promise<Route>((resolve) => (onCall = resolve)).then(async (route) => {
    const response = await route.fetch();
    return () => route.fulfill({ response });
  });
  await page.route(CALL, (route) => onCall(route), { times: 1 });
  return { answered };
}

/** From now on notes each heading that the page shows, however briefly. */
export async function watchHeadings(page: Page): Promise<() => Promise<string[]>> {
  const seen = await page.evaluateHandle(() => {
    const texts: string[] = [];
    const note = () => {
      const text = document.querySelector("h1")?.textContent ?? "";
      if (texts.at(-1) !== text) texts.push(text);
    };
    note();
    new MutationObserver(note).observe(document, { subtree: true, childList: true, characterData: true });
    return texts;
  });
  return () => seen.jsonValue();
}
