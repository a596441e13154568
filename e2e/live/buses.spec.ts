import { transform } from "esbuild";
import fs from "node:fs/promises";
import { type App, expect, freePort, type Mode, replace, repoRoot, type Server, testApp } from "../harness/index.ts";
import { linkTools } from "../modes/variants.ts";
import { change, fixture, leaveTime, newId, openLive, recordRefreshes, rename, title } from "./boards.ts";
import { startBalancer, startPostgres, startRedis } from "./services.ts";

const addBus = replace("routes: [", 'bus: "./bus.server.ts#bus", routes: [');

// This server's bus is down from the start.
const withoutBus: Mode = async (app) => {
  await app.build();
  return app.serve({ BUS_URL: `redis://127.0.0.1:${await freePort()}` });
};

const test = testApp({ from: fixture, files: { "app/routes.ts": addBus } }, withoutBus);

async function withTwoProcesses(app: App, BUS_URL: string, run: (first: Server, second: Server) => Promise<void>) {
  const servers = await Promise.all([app.serve({ BUS_URL }), app.serve({ BUS_URL })]);
  await run(...servers).finally(() => Promise.all(servers.map((server) => server.stop())));
}

test.describe("buses", { tag: "@matrix" }, () => {
  test("a process whose bus was never there serves its own visitors", async ({ page, newVisitor, server }) => {
    const id = newId();
    const other = await newVisitor();
    for (const visitor of [page, other]) await openLive(visitor, `/boards/${id}`);
    await rename(page, "Alone");
    await expect(title(other)).toHaveText("Alone");
    expect(server.output()).toContain("The bus has no connection to Redis");
  });

  for (const [name, start] of Object.entries({ Redis: startRedis, PostgreSQL: startPostgres })) {
    test(`two processes stay in step on ${name}, and catch up after it was down`, async ({
      app,
      page,
      newVisitor,
      errors,
    }) => {
      // The servers are killed at the end.
      errors.allow("net::ERR_");
      const bus = await start();
      const [id, quietId] = [newId(), newId()];
      await withTwoProcesses(app, bus.url, async (first, second) => {
        // The saver's stream is on another process than their pages and their mutations.
        const balancer = await startBalancer((address) => (address.includes("_live") ? second : first).port);
        try {
          const [other, quiet] = [await newVisitor(), await newVisitor()];
          await openLive(page, `${balancer.url}/boards/${id}`);
          await openLive(other, `${second.url}/boards/${id}`);
          await openLive(quiet, `${second.url}/boards/${quietId}`);
          const refreshes = [page, other, quiet].map(recordRefreshes);

          await rename(page, "Across");
          await expect(title(other)).toHaveText("Across");
          await leaveTime(page);
          expect(refreshes.map(({ length }) => length)).toEqual([0, 1, 0]);

          const many = Array.from({ length: 500 }, (_, index) => `${"語".repeat(index === 7 ? 9000 : 30)}\0'${index}`);
          await change(first, { [`board:${id}`]: "Last of many" }, [...many, `board:${id}`]);
          await expect(title(other)).toHaveText("Last of many");

          await change(first, { [`board:${id}`]: "By a job" }, []);
          expect((await app.run(["node", "servers/job.js", `board:${id}`], { BUS_URL: bus.url })).code).toBe(0);
          await expect(title(other)).toHaveText("By a job");

          await bus.stop();
          await rename(page, "While down");
          await bus.start();
          await expect(title(other)).toHaveText("While down");
          await rename(other, "Back");
          await expect(title(page)).toHaveText("Back");
          await rename(page, "And forth");
          await expect(title(other)).toHaveText("And forth");
          expect(refreshes[2], "a page that nothing has changed").toEqual([]);
        } finally {
          balancer.dispose();
        }
      }).finally(bus.dispose);
    });
  }

  test("the manual's store for crawler snapshots is shared through Redis", async ({ createApp }) => {
    const manual = await fs.readFile(`${repoRoot}/docs/snapshots.md`, "utf8");
    const sample = manual.split("```").find((block) => block.includes("unstorage/drivers/redis"))!;
    const serve = `
      import { serve } from "@hono/node-server";
      import { withSnapshots } from "./sample.js";
      const next = async () => new Response("the app", { headers: { "Content-Type": "text/html" } });
      serve({ port: Number(process.env.PORT), hostname: process.env.HOST, fetch: withSnapshots(next) });`;
    const { code } = await transform(sample.replace(/^ts/, ""), { loader: "ts" });
    const app = await createApp({ files: { "sample.js": code, "serve.js": serve } });
    await linkTools(app, new URL("./tools/", import.meta.url), ["unstorage"]);
    const redis = await startRedis();
    try {
      const env = { REDIS_URL: redis.url, LAYERS_SNAPSHOT_TOKEN: "a-token-for-the-tests" };
      const [first, second] = await Promise.all([1, 2].map(() => app.start(["node", "serve.js"], env)));
      const headers = { Authorization: `Bearer ${env.LAYERS_SNAPSHOT_TOKEN}`, "Content-Type": "text/html" };
      const asCrawler = async ({ url }: Server) =>
        (await fetch(`${url}/about`, { headers: { "User-Agent": "Googlebot/2.1" } })).text();
      const body = "<!DOCTYPE html><html><head></head><body><h1>Captured</h1></body></html>";

      expect((await fetch(`${first!.url}/__snapshots?path=/about`, { method: "PUT", headers, body })).status).toBe(204);
      expect(await asCrawler(second!)).toContain("<h1>Captured</h1>");
      expect(await (await fetch(`${second!.url}/__snapshots`, { headers })).text()).toContain("/about");
      await fetch(`${second!.url}/__snapshots?path=/about`, { method: "DELETE", headers });
      expect(await asCrawler(first!)).toBe("the app");
    } finally {
      await redis.dispose();
    }
  });
});
