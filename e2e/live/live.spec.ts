import { expect, holdRequests, open } from "../harness/index.ts";
import { inEachMode } from "./app.ts";
import { change, followStreams, keepInCache, leaveTime, newId, nextStream, openLive, press } from "./boards.ts";
import { recordRefreshes, rename, runsOf, setHidden, title } from "./boards.ts";

inEachMode((test) => {
  const inMatrix = { tag: "@matrix" };

  test("a save reaches another visitor, and nobody fetches more than they must", async ({
    page,
    newVisitor,
    server,
  }) => {
    const id = newId();
    const other = await newVisitor();
    await openLive(page, `/boards/${id}`);
    await openLive(other, `/boards/${id}`);
    expect(await runsOf(server, id), "a stream runs no query").toBe(2);
    const [own, others] = [page, other].map(recordRefreshes);

    await rename(page, "Kessel");
    await expect(title(other)).toHaveText("Kessel");
    await leaveTime(page);
    expect([own.length, others.length]).toEqual([0, 1]);

    await press(page, "Announce");
    await expect(title(other)).toHaveText("Announced");
    await leaveTime(page);
    expect([own.length, others.length], "after a mutation that publishes").toEqual([0, 2]);

    await press(page, "Post");
    await expect(title(other)).toHaveText("By action");
    await leaveTime(page);
    expect([own.length, others.length], "after an action that publishes").toEqual([1, 3]);
  });

  test("a change between the render and the stream is not missed", async ({ page, server }) => {
    const id = newId();
    const release = await holdRequests(page, /_live/);
    await open(page, `/boards/${id}`);
    await change(server, { [`board:${id}`]: "Meanwhile" });
    release();
    await expect(title(page)).toHaveText("Meanwhile");
  });

  test("it follows the tags that an entry has now, and the page that is open", async ({ page, context, server }) => {
    const id = newId();
    const holders = followStreams(context);
    await openLive(page, `/boards/${id}`);
    await change(server, { [`owner:${id}`]: id }, [`board:${id}`]);
    await expect(page.getByRole("heading", { level: 2 })).toHaveText(id);
    await change(server, { [`person:${id}`]: "Han" });
    await expect(page.getByRole("heading", { level: 2 })).toHaveText("Han");

    await Promise.all([nextStream(context), page.getByRole("link", { name: "Next" }).click()]);
    await change(server, { [`board:${id}`]: "Left behind", [`board:${id}-next`]: "Next" });
    await expect(title(page)).toHaveText("Next");
    await page.goBack();
    await expect(title(page), "a cached page catches up").toHaveText("Left behind");
    await page.getByRole("link", { name: "Home" }).click();
    await expect.poll(holders).toEqual([]);
  });

  test("a named query on a live page follows each of its pages", async ({ page, server }) => {
    const id = newId();
    await openLive(page, `/diaries/${id}`);
    await press(page, "More");
    await expect(title(page)).toHaveText("empty,empty");
    await change(server, { [`line:${id}:1`]: "second" });
    await expect(title(page)).toHaveText("empty,second");
    await change(server, { [`line:${id}:0`]: "first" });
    await expect(title(page)).toHaveText("first,second");
  });

  test("a burst of 1,000 changes gives a few refreshes, and the last value", async ({ page, server }) => {
    const id = newId();
    await openLive(page, `/boards/${id}`);
    const refreshes = recordRefreshes(page);
    const startedAt = Date.now();
    await fetch(`${server.url}/control?burst=${id}`, { method: "PUT" });
    await expect(title(page)).toHaveText("1000");
    // The pauses double up to 1.6 seconds, so a slow machine's longer burst earns a few more.
    expect(refreshes.length).toBeLessThanOrEqual(6 + (Date.now() - startedAt) / 1600);
  });

  test("a visitor who loses access gets no more data, and leaves", async ({ page, server, errors }) => {
    errors.allow("status of 40");
    const id = newId();
    await openLive(page, `/boards/${id}`);
    await change(server, { [`closed:${id}`]: "yes", [`board:${id}`]: "Secret" });
    await expect(title(page)).toHaveText("Home");
    expect(await runsOf(server, id)).toBe(1);
  });

  test("a record that goes and comes back is followed all the way", async ({ page, server, errors }) => {
    errors.allow("status of 404");
    const id = newId();
    await openLive(page, `/boards/${id}`);
    await change(server, { [`board:${id}`]: "missing" });
    await expect(title(page)).toHaveText("Failed");
    await change(server, { [`board:${id}`]: "Back" });
    await expect(title(page)).toHaveText("Back");
  });

  test("a refresh that breaks down is tried again", inMatrix, async ({ page, server, errors }) => {
    errors.allow("ERR_FAILED");
    const id = newId();
    await openLive(page, `/boards/${id}`);
    await page.route(/_layers=/, (route) => route.abort(), { times: 1 });
    await change(server, { [`board:${id}`]: "At last" });
    await expect(title(page)).toHaveText("At last");
  });

  test("tabs share one stream, which outlives the tab that holds it", async ({ page, context, server }) => {
    const [id, otherId] = [newId(), newId()];
    const holders = followStreams(context);
    const [twin, other] = [await context.newPage(), await context.newPage()];
    await openLive(page, `/boards/${id}`);
    await openLive(twin, `/boards/${id}`);
    await openLive(other, `/boards/${otherId}`);
    await change(server, { [`board:${id}`]: "One", [`board:${otherId}`]: "Two" });
    for (const tab of [page, twin]) await expect(title(tab)).toHaveText("One");
    await expect(title(other)).toHaveText("Two");
    await expect.poll(holders).toEqual([page]);

    const refreshes = [page, twin, other].map(recordRefreshes);
    await rename(twin, "Saved");
    await expect(title(page)).toHaveText("Saved");
    await leaveTime(page);
    expect(refreshes.map(({ length }) => length)).toEqual([1, 0, 0]);

    await page.close();
    await change(server, { [`board:${otherId}`]: "Handed over" });
    await expect(title(other)).toHaveText("Handed over");
    await expect.poll(holders).toEqual([twin]);
  });

  test("another tab takes over from one that hangs", inMatrix, async ({ page, context, server }) => {
    const id = newId();
    const holders = followStreams(context);
    const other = await context.newPage();
    await openLive(page, `/boards/${id}`);
    await openLive(other, `/boards/${id}`);
    const debug = await context.newCDPSession(page);
    await debug.send("Debugger.enable");
    await Promise.all([new Promise((resolve) => debug.once("Debugger.paused", resolve)), debug.send("Debugger.pause")]);
    await change(server, { [`board:${id}`]: "Taken over" });
    await expect(title(other)).toHaveText("Taken over");
    await debug.send("Debugger.resume");
    await expect(title(page)).toHaveText("Taken over");
    await expect.poll(holders).toEqual([page]);
  });

  test("a hidden tab holds no stream, and catches up when it shows", async ({ page, context, server }) => {
    const id = newId();
    const holders = followStreams(context);
    await openLive(page, `/boards/${id}`);
    const refreshes = recordRefreshes(page);
    await setHidden(page, true);
    await expect.poll(holders).toEqual([]);
    await change(server, { [`board:${id}`]: "Unseen" });
    await setHidden(page, false);
    await expect(title(page)).toHaveText("Unseen");
    expect(refreshes).toHaveLength(1);
  });

  test("a page gives up its stream for the back/forward cache", inMatrix, async ({ page, context, server }) => {
    const id = newId();
    const holders = followStreams(context);
    await openLive(page, `/boards/${id}`);
    await keepInCache(page, () => expect.poll(holders).toEqual([]));
    await expect.poll(holders).toEqual([page]);
    await change(server, { [`board:${id}`]: "Live again" });
    await expect(title(page)).toHaveText("Live again");
  });

  test("another visitor gets a stream of their own", async ({ page, context, server }) => {
    const id = newId();
    await openLive(page, `/boards/${id}`);
    const [stream] = await Promise.all([nextStream(context), press(page, "Sign in")]);
    expect(await stream.request().headerValue("Cookie")).toBe("user=leia");
    await change(server, { [`board:${id}`]: "For Leia" });
    await expect(title(page)).toHaveText("For Leia");
  });

  test("a page that is not live, or is being captured, opens no stream", async ({ page, context }) => {
    const holders = followStreams(context);
    await open(page, `/still/${newId()}`);
    const captured = await context.newPage();
    await captured.addInitScript(() => Reflect.set(window, "__layersCapture", { pathname: location.pathname }));
    await open(captured, `/boards/${newId()}`);
    await leaveTime(page);
    expect(holders()).toEqual([]);
  });
});
