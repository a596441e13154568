import { chromium, type Page } from "@playwright/test";
import { chromiumFlags, findChromium } from "../harness/chromium.js";
import { expect, modes, type Server, testApp } from "../harness/index.ts";
import { linkTools } from "../modes/variants.ts";
import { change, fixture, followStreams, leaveTime, newId, nextStream, openLive } from "./boards.ts";
import { recordRefreshes, title } from "./boards.ts";
import { startBalancer, startNginx } from "./services.ts";

const webEntry = new URL("../servers/fixture/app/entry.server.tsx", import.meta.url);

const test = testApp(
  {
    from: fixture,
    include: { "app/entry.server.tsx": webEntry },
    files: { "app/host.server.ts": "export const loadContext = undefined;" },
  },
  async (app) => {
    await linkTools(app, new URL("../servers/tools/", import.meta.url), [".bin/bun", ".bin/deno"]);
    return modes.build(app);
  },
);

const env = { NODE_ENV: "production", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

const commands = {
  Hono: ["node", "servers/hono.js"],
  Bun: ["bun", "--no-install", "servers/bun.js"],
  Deno: ["deno", "run", "--allow-all", "--cached-only", "--no-lock", "servers/deno.js"],
};

function isRunning({ pid }: Server) {
  try {
    return process.kill(pid!, 0);
  } catch {
    return false;
  }
}

async function expectToEnd(server: Server, signal: NodeJS.Signals) {
  process.kill(server.pid!, signal);
  await expect.poll(() => isRunning(server)).toBe(false);
}

async function expectToFollow(page: Page, server: Server, id: string) {
  for (const text of ["First", "Second"]) {
    await change(server, { [`board:${id}`]: text });
    await expect(title(page)).toHaveText(text);
  }
}

test.describe("hosts", { tag: "@matrix" }, () => {
  for (const [name, command] of Object.entries(commands)) {
    test(`on ${name} a page follows the app, and the server around it`, async ({ app, page, context, errors }) => {
      errors.allow("net::ERR_");
      const id = newId();
      const server = await app.start(command, env);
      await openLive(page, `${server.url}/boards/${id}`);
      let streams = 0;
      context.on("request", (request) => request.url().includes("_live") && streams++);
      await expectToFollow(page, server, id);
      // Bun's server closes a connection after ten seconds of silence.
      if (name === "Bun") await page.waitForTimeout(13_000);
      await change(server, { [`board:${id}`]: "Beside" }, []);
      await fetch(`${server.url}/beside?tag=board:${id}`);
      await expect(title(page)).toHaveText("Beside");
      expect(streams, "further streams").toBe(0);
      await expectToEnd(server, "SIGTERM");
    });
  }

  test("events pass through nginx as they come", async ({ page, server }) => {
    const id = newId();
    const nginx = await startNginx(server.url);
    try {
      await openLive(page, `${nginx.url}/boards/${id}`);
      await expectToFollow(page, server, id);
      await page.close();
    } finally {
      await nginx.dispose();
    }
  });

  test("react-router-serve ends in spite of streams, and pages catch up", async ({ app, page, newVisitor, errors }) => {
    errors.allow("net::ERR_");
    const [id, quietId] = [newId(), newId()];
    let server = await app.serve();
    const balancer = await startBalancer(() => server.port);
    try {
      const quiet = await newVisitor();
      await openLive(page, `${balancer.url}/boards/${id}`);
      await openLive(quiet, `${balancer.url}/boards/${quietId}`);
      const refreshes = recordRefreshes(quiet);
      await change(server, { [`board:${id}`]: "Never published" }, []);
      await expectToEnd(server, "SIGTERM");
      const reopened = nextStream(quiet.context());
      server = await app.serve();
      await expect(title(page)).toHaveText("Never published");
      await reopened;
      await leaveTime(quiet);
      expect(refreshes, "a page that nothing has changed").toEqual([]);
      await expectToFollow(quiet, server, quietId);
      await expectToEnd(server, "SIGINT");
    } finally {
      balancer.dispose();
    }
  });

  test("the dev server ends in spite of a stream", async ({ app, page, errors }) => {
    errors.allow("net::ERR_", "WebSocket");
    const server = await app.dev();
    await openLive(page, `${server.url}/boards/${newId()}`);
    process.kill(-server.pid!, "SIGINT");
    await expect.poll(() => isRunning(server)).toBe(false);
  });

  test("on plain http tabs share a stream", async ({ server }) => {
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: [...chromiumFlags, "--host-resolver-rules=MAP app.test 127.0.0.1", "--no-proxy-server"],
    });
    try {
      const id = newId();
      const context = await browser.newContext({ baseURL: `http://app.test:${server.port}` });
      const holders = followStreams(context);
      const [page, twin] = [await context.newPage(), await context.newPage()];
      for (const tab of [page, twin]) await openLive(tab, `/boards/${id}`);
      expect(await page.evaluate(() => isSecureContext)).toBe(false);
      await expectToFollow(twin, server, id);
      await expect.poll(holders).toEqual([page]);
    } finally {
      await browser.close();
    }
  });
});
