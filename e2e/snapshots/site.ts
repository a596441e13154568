import { once } from "node:events";
import { mkdtemp } from "node:fs/promises";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { serve } from "@hono/node-server";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { createSnapshotHandler } from "react-layers/server";
import type { App } from "../harness/index.ts";

export const TOKEN = "a-token-for-the-tests";
export const BOT = "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)";
export const PERSON = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

/** A loopback server that notes each request. */
export async function listen(answer: (request: Request) => Response | Promise<Response>) {
  const requests: { path: string; text: string }[] = [];
  const fetch = (request: Request) => {
    requests.push({ path: new URL(request.url).pathname, text: JSON.stringify([request.url, ...request.headers]) });
    return answer(request);
  };
  const server = serve({ fetch, hostname: "127.0.0.1", port: 0, overrideGlobalObjects: false }) as Server;
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, requests, stop: () => server.close().closeAllConnections() };
}

/** An app's build and its API behind a snapshot handler with an empty store, and another origin that pages use. */
export async function startSite(app: App) {
  const other = await listen(() => new Response("elsewhere"));
  /** What a test may change: the status of a person's address, and whom the API takes every visitor for. */
  const api = { status: {} as Record<string, number>, session: null as object | null };
  const biography = `<a href="${other.url}/link">More</a><img src="${other.url}/image" onerror="window.ran = true">`;
  const statusOf = (id: string) => api.status[id] ?? (Number(id) > 99 ? Number(id) : 200);
  const root = path.join(app.dir, "build/client");
  const files = new Hono()
    .get("/api/session", (c) => c.json(c.req.header("Cookie") ? { roles: ["admin"] } : api.session))
    .get("/api/people/never", () => new Promise<never>(() => {}))
    .get("/api/:kind/:id", async (c) => {
      const { kind, id } = c.req.param();
      // Slow enough that a capture which did not wait would show the spinner.
      await delay(200);
      const name = `${kind === "people" ? "Person" : "Planet"} ${id}`;
      return Response.json({ id, name, planet: "7", biography }, { status: statusOf(id) });
    })
    .get("/bounce", (c) => c.redirect(`${other.url}/bounced`))
    .use(serveStatic({ root }))
    .use(serveStatic({ root, path: "index.html" }));
  const storage = await mkdtemp(path.join(app.dir, "snapshots-"));
  const site = await listen(createSnapshotHandler({ token: TOKEN, storage, next: (request) => files.fetch(request) }));
  const endpoint = (init: RequestInit, search = "") =>
    fetch(`${site.url}/__snapshots${search}`, {
      ...init,
      headers: { Authorization: `Bearer ${TOKEN}`, "Content-Type": "text/html" },
    });
  return {
    ...site,
    api,
    other,
    stop: () => [site, other].forEach(({ stop }) => stop()),
    get: (address: string, agent = BOT) => fetch(site.url + address, { headers: { "User-Agent": agent } }),
    stored: async (): Promise<string[]> => (await (await endpoint({})).json()).pages,
    upload: (address: string, text: string) =>
      endpoint({ method: "PUT", body: `<html><body>${text}</body></html>` }, `?path=${address}`),
    /** Runs the command. `pages` says what it printed for each path. */
    async snapshot(...args: string[]) {
      const command = ["react-layers", "snapshot", site.url, "--timeout", "120", ...args];
      const result = await app.run(command, { LAYERS_SNAPSHOT_TOKEN: TOKEN });
      const lines = [...result.stdout.matchAll(/^\[\d+\/\d+\] (\w+) +(\S+) \((.*)\)$/gm)];
      const pages = lines.map(([, kind, address, detail]) => [
        address,
        kind === "stored" ? kind : `${kind}: ${detail}`,
      ]);
      return { ...result, pages: Object.fromEntries(pages) };
    },
  };
}
