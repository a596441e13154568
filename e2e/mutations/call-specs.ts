import { expect, holdRequests, hydrated, open, recordRequests } from "../harness/index.ts";
import {
  CALL,
  follow,
  heading,
  holdNextAnswer,
  press,
  type RecordTest,
  run,
  signIn,
  type Traits,
  watchHeadings,
} from "./steps.ts";

const ONE_POST = [expect.stringMatching(/^POST /)];

/** What a call does to the page, and how many requests that takes. */
export function callSpecs(test: RecordTest, { base, isDev }: Traits): void {
  test("one request runs a mutation and refreshes what its tags name, or else all", async ({ page, id, events }) => {
    await open(page, `${base}/ships/${id}`);
    await events();
    const requests = recordRequests(page);
    await press(page, "Run");
    await expect(page.locator("#rename")).toHaveText('FULFILLED {"name":"Run"}');
    expect(await heading(page).textContent()).toBe("Run");
    expect(await events()).toEqual(["rename", "ship"]);
    expect(requests.splice(0)).toEqual(ONE_POST);

    await press(page, "Touch");
    await expect(page.locator("#touch")).toHaveText("FULFILLED 1");
    expect(await page.locator("#touches").textContent()).toBe("1");
    expect((await events()).toSorted()).toEqual(["ship", "touch", "weather"]);
    expect(requests).toEqual(ONE_POST);
  });

  test("a plain loader runs again only for a mutation without tags", async ({ page, id, events }) => {
    await open(page, `${base}/plain/${id}`);
    expect(await run(page, "ship.rename", { id }, { name: "Beagle" })).toEqual({ name: "Beagle" });
    expect(await events()).toEqual(["plain", "rename"]);
    expect(await run(page, "ship.touch", { id })).toBe(1);
    await expect(heading(page)).toHaveText("Beagle 1");
  });

  test("a cached page that a mutation has outdated never opens on its old data", async ({ page, id }) => {
    await open(page, `${base}/harbours/${id}`);
    await follow(page, "Ship");
    await expect(heading(page)).toHaveText("Argo");
    await run(page, "ship.rename", { id }, { name: "Beagle" });
    const headings = await watchHeadings(page);
    await follow(page, "Harbour");
    await expect.poll(headings).toEqual(["Beagle", "Harbour of Beagle"]);
  });

  test("a deletion brings the next page's data along, and shows no 404 on the way", async ({ page, id, events }) => {
    await open(page, `${base}/ships/${id}`);
    await events();
    const requests = recordRequests(page);
    const headings = await watchHeadings(page);
    await press(page, "Sink");
    await expect.poll(headings).toEqual(["Argo", "Empty harbour"]);
    await expect(page).toHaveURL(`${base}/harbours/${id}`);
    expect(await events()).toEqual(["sink", "harbour"]);
    expect(requests).toEqual(ONE_POST);
  });

  test("a visitor who has moved on is not redirected", async ({ page, id }) => {
    await open(page, `${base}/ships/${id}`);
    const { answered } = await holdNextAnswer(page);
    const finished = run(page, "ship.finish", { id }, { by: "redirect", to: "/login", throws: false });
    const passOn = await answered;
    await follow(page, "Harbour");
    await expect(heading(page)).toHaveText("Harbour of Finished");
    await passOn();
    await finished;
    await expect(page).toHaveURL(`${base}/harbours/${id}`);
  });

  test("two calls whose answers cross end at the server's state", async ({ page, id }) => {
    await open(page, `${base}/ships/${id}`);
    const { answered } = await holdNextAnswer(page);
    const first = run(page, "ship.rename", { id }, { name: "First" });
    const passOn = await answered;
    await run(page, "ship.rename", { id }, { name: "Second" });
    const headings = await watchHeadings(page);
    await passOn();
    expect(await first).toEqual({ name: "First" });
    expect(await headings()).toEqual(["Second"]);
  });

  test("an optimistic edit shows at once, and a failure rolls it back", async ({ page, id, errors }) => {
    errors.allow("status of 400");
    await open(page, `${base}/ships/${id}`);
    const headings = await watchHeadings(page);
    const release = await holdRequests(page, CALL);
    await press(page, "Fail");
    await expect(heading(page)).toHaveText("Taken?");
    await expect(page.locator("#rename")).toHaveText("PENDING");
    release();
    await expect(page.locator("#rename")).toHaveText("REJECTED name: Another ship has this name.");
    await page.getByLabel("Name").fill("x");
    await press(page, "Rename");
    await expect(page.locator("#issue")).toContainText("two letters");
    await press(page, "Run");
    await expect.poll(headings).toEqual(["Argo", "Taken?", "Argo", "x?", "Argo", "run?", "Run"]);
  });

  test("a hook's state is its own, is about one record, and can be reset", async ({ page, id, errors }) => {
    errors.allow("status of 400");
    await open(page, `${base}/ships/${id}`);
    await press(page, "Fail");
    await expect(page.locator("#issue")).toHaveText("Another ship has this name.");
    await expect(page.locator("#other-rename")).toHaveText("IDLE");
    await press(page, "Forget");
    await expect(page.locator("#rename")).toHaveText("IDLE");
    await expect(page.locator("#issue")).toBeEmpty();
    await press(page, "Touch");
    await expect(page.locator("#touch")).toHaveText("FULFILLED 1");
    await follow(page, "Sister");
    await expect(page.locator("#touch")).toHaveText("IDLE");
  });

  test("an answer for a visitor who has left meanwhile is not shown to the next", async ({ page, context, id }) => {
    await signIn(context, "leia");
    await open(page, `${base}/ships/${id}`);
    const { answered } = await holdNextAnswer(page);
    await press(page, "Touch");
    const passOn = await answered;
    await run(page, "login.leave", {});
    await expect(page.locator("#visitor")).toHaveText("guest");
    await passOn();
    await expect(page.locator("#touch")).toHaveText("IDLE");
    await expect(page.locator("#visitor")).toHaveText("guest");
  });

  test("signing in and out are mutations", async ({ page, id }) => {
    await open(page, `${base}/cabins/${id}`);
    const headings = await watchHeadings(page);
    await page.getByLabel("User").fill("leia");
    await page.getByLabel("Password").fill("open sesame!");
    await press(page, "Enter");
    await expect.poll(headings).toEqual(["Sign in", "Cabin of leia"]);
    await expect(page.locator("#visitor")).toHaveText("leia");
    await press(page, "Leave");
    await expect(heading(page)).toHaveText("Sign in");
    await expect(page.locator("#visitor")).toHaveText("guest");
  });

  test("Dates, Maps, Sets, BigInts and Files survive, up to the mutation's own maxBytes", async ({ page, id }) => {
    await open(page, `${base}/ships/${id}`);
    const echoed = await page.evaluate(async (id) => {
      const file = new File(["東京".padEnd(1_500_000)], "näme.txt", { type: "text/plain" });
      const input = { at: new Date(5), map: new Map([["big", 2n ** 70n]]), set: new Set([1, 2]), file };
      const payload = await Reflect.get(window, "runMutation")("ship.echo", { id }, input);
      return [payload.at.getTime(), payload.map.get("big"), payload.set.has(2), payload.file.trim()];
    }, id);
    expect(echoed).toEqual([5, 2n ** 70n, true, "näme.txt text/plain 東京"]);
  });

  test("queryContext() and readSession() work in a mutation", async ({ page, context, id }) => {
    await signIn(context, "leia");
    await open(page, `${base}/harbours/${id}`);
    expect(await run(page, "ship.inspect", { id })).toEqual({ method: "POST", last: "inspect", visitor: "leia" });
  });

  test("data() gives its value, its status and its headers, and fails when thrown", async ({ page, id }) => {
    await open(page, `${base}/ships/${id}`);
    for (const throws of [false, true]) {
      const answer = page.waitForResponse(CALL);
      const outcome = await run(page, "ship.finish", { id }, { by: "data", to: "value", throws });
      expect(outcome).toEqual(throws ? { failure: expect.objectContaining({ status: 201, data: "value" }) } : "value");
      expect((await answer).status()).toBe(201);
      expect(await (await answer).allHeaders()).toMatchObject({ "x-own": "yes", "set-cookie": "own=yes; Path=/" });
      expect(await heading(page).textContent()).toBe("Finished");
    }
  });

  for (const throws of [false, true]) {
    test(`each kind of redirect works when it is ${throws ? "thrown" : "returned"}`, async ({ page, id, baseURL }) => {
      await open(page, `${base}/ships/${id}`);
      const requests = recordRequests(page);
      const entries = () => page.evaluate(() => history.length);
      const start = await entries();
      const steps = [
        { by: "redirect", to: `/harbours/${id}?from=here#top`, at: `/harbours/${id}?from=here#top`, added: 1 },
        { by: "replace", to: "?tab=crew", at: `/ships/${id}?tab=crew`, added: 1 },
        { by: "redirect", to: `../../harbours/${id}`, at: `/harbours/${id}`, added: 2 },
        { by: "redirect", to: `${baseURL}${base}/ships/${id}`, at: `/ships/${id}`, added: 3 },
      ];
      for (const { by, to, at, added } of steps) {
        expect(await run(page, "ship.finish", { id }, { by, to, throws })).toBeUndefined();
        await expect(page).toHaveURL(base + at);
        await expect(heading(page)).toHaveText(at.startsWith("/ships") ? "Finished" : "Harbour of Finished");
        expect(await entries()).toBe(start + added);
        expect(requests.splice(0)).toEqual(ONE_POST);
      }

      const loaded = page.waitForEvent("load");
      run(page, "ship.finish", { id }, { by: "document", to: "/login", throws }).catch(() => {});
      await loaded;
      await hydrated(page);
      expect(requests).toEqual([...ONE_POST, `GET ${base}/login`]);
    });
  }

  test("a redirect to a script is not followed", async ({ page, id }) => {
    await open(page, `${base}/ships/${id}`);
    const outcome = await run(page, "ship.finish", { id }, { by: "redirect", to: "javascript:void 0", throws: true });
    expect(outcome.failure.message).toBe('A mutation cannot redirect to a "javascript:" address.');
  });

  test("an unexpected error reaches handleError once, and only a dev server tells it", async ({
    page,
    id,
    events,
    errors,
  }) => {
    errors.allow(/status of (500|410)/);
    await open(page, `${base}/ships/${id}`);
    await events();
    const { failure } = await run(page, "ship.rename", { id }, { name: "Crash" });
    expect(failure.message).toBe(isDev ? "CODE: the disk is full" : "Unexpected Server Error");
    const gone = await run(page, "ship.rename", { id }, { name: "Gone" });
    expect(gone.failure).toMatchObject({ status: 410, data: "Too late." });
    expect(await events()).toEqual(["rename", "handleError: CODE: the disk is full", "rename"]);
    await expect(heading(page)).toHaveText("Argo");
  });
}
