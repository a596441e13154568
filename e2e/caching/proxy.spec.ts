import { writeFileSync } from "node:fs";
import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { expect, findProgram, startServer } from "../harness/index.ts";
import { test } from "./app.ts";

// It obeys the app's headers, and keeps for ten minutes whatever has none.
const nginxConfig = (port: number, upstream: string) => `
  daemon off;
  master_process off;
  pid nginx.pid;
  error_log stderr;
  events {}
  http {
    access_log off;
    ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`).join("\n")}
    proxy_cache_path cache keys_zone=pages:1m;
    server {
      listen 127.0.0.1:${port};
      location / {
        proxy_pass ${upstream};
        proxy_cache pages;
        proxy_cache_valid any 10m;
        add_header X-Cache $upstream_cache_status always;
      }
    }
  }`;

const addresses = [
  "/",
  "/nowhere",
  "/__session.data?public=root",
  "/missing.data",
  "/deferred.data",
  "/own/keeps",
  ...["open", "guarded"].flatMap((area) =>
    ["session", "forwarding", "cookie"].flatMap((cause) => [
      `/${area}/page/${cause}`,
      `/${area}/page/${cause}.data?public=entry`,
      `/${area}/resource/${cause}`,
      `/${area}/error/${cause}.data?public=root`,
      `/${area}/redirect/${cause}?public=root`,
    ]),
  ),
];

test("behind nginx, two visitors and a guest each get their own", { tag: "@matrix" }, async ({ server }) => {
  const dir = await fs.mkdtemp(path.join(os.tmpdir(), "react-layers-nginx-"));
  const proxy = await startServer((port) => {
    writeFileSync(path.join(dir, "nginx.conf"), nginxConfig(port, server.url));
    return [findProgram("nginx"), "-p", dir, "-c", "nginx.conf", "-e", "stderr"];
  }, dir);
  const get = async (address: string, user?: string) => {
    const headers: HeadersInit = user ? { Cookie: `user=${user}` } : {};
    const response = await fetch(proxy.url + address, { headers, redirect: "manual" });
    const text = `${response.headers.get("Location")} ${await response.text()}`;
    return { names: [...new Set(text.match(/alice|bobby/g))], isHit: response.headers.get("X-Cache") === "HIT" };
  };
  try {
    for (const address of addresses) {
      for (const user of ["alice", "bobby", undefined, "alice"]) {
        const own = user ? { names: [user], isHit: false } : { names: [] };
        expect.soft(await get(address, user), `${address} for ${user}`).toMatchObject(own);
      }
    }
    expect(await get("/open/page/session"), "a guest's public page").toEqual({ names: [], isHit: true });
  } finally {
    await proxy.stop();
    await fs.rm(dir, { recursive: true });
  }
});
