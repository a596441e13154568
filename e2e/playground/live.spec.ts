import type { Page } from "@playwright/test";
import { expect, findProgram, open } from "../harness/index.ts";
import { env, inEachMode, items, startAs, title } from "./playground.ts";
import { button, crew, LONG_WAY, stops, vote } from "./voyages.ts";

/** Each of two visitors sees what the other does, in both directions. Both have the voyage open. */
async function planTogether(captain: Page, mate: Page) {
  await vote(mate, "Port Somewhere").click();
  await expect(vote(captain, "Port Somewhere")).toHaveText("2 for Port Somewhere");
  await button(captain, "Drop Eye of the Storm").click();
  await expect(stops(mate)).toHaveText(["Port Somewhere", "Nightlight Grove", "Glassblowers' Quay"]);
}

inEachMode((test, mode) => {
  if (mode === "compiled") return;

  test("the crew sees each other's changes, and who is dismissed sees no more", async ({
    page,
    newVisitor,
    errors,
  }) => {
    errors.allow("status of 404");
    const mate = await newVisitor();
    await Promise.all([startAs(page, "user"), startAs(mate, "admin")]);
    await Promise.all([open(page, LONG_WAY), open(mate, LONG_WAY)]);
    await planTogether(page, mate);

    await button(page, "Dismiss Marisol Teague").click();
    await expect(title(mate)).toHaveText("Uncharted space");
    await expect(crew(page)).toHaveText(["Tobren Oake"]);
    await expect(vote(page, "Port Somewhere")).toHaveText("1 for Port Somewhere");

    await mate.getByRole("link", { name: "Voyages" }).first().click();
    await expect(items(mate, "Voyages")).toHaveCount(1);
    await page.getByLabel("Sailor").selectOption("Marisol Teague");
    await button(page, "Invite").click();
    await expect(items(mate, "Voyages")).toContainText(["The long way round", "Returning a library book"]);
  });

  if (mode !== "build") return;

  test("two processes with REDIS_URL serve one voyage", { tag: "@matrix" }, async ({ app, page, newVisitor }) => {
    const redis = await app.start((port) => [
      findProgram("redis-server"),
      "--port",
      `${port}`,
      "--bind",
      "127.0.0.1",
      "--save",
      "",
    ]);
    // The database is new, so both processes migrate and seed at the same moment.
    const own = { ...env, REDIS_URL: `redis://127.0.0.1:${redis.port}`, DATABASE_FILE: ".data/pair.db" };
    const servers = await Promise.all([app.serve(own), app.serve(own)]);

    const mate = await newVisitor();
    await Promise.all([startAs(page, "user"), startAs(mate, "admin")]);
    await Promise.all([open(page, servers[0].url + LONG_WAY), open(mate, servers[1].url + LONG_WAY)]);
    await planTogether(page, mate);

    await Promise.all([page.close(), mate.close()]);
    await Promise.all([...servers, redis].map((server) => server.stop()));
  });
});
