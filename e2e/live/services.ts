// Redis, PostgreSQL and proxies, on loopback.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import fs from "node:fs/promises";
import http from "node:http";
import type { AddressInfo } from "node:net";
import os from "node:os";
import path from "node:path";
import { expect, findProgram, freePort, startCommand, startServer } from "../harness/index.ts";

/** A database server that can be stopped, and started again at the same address. */
export interface Service {
  url: string;
  start(): Promise<void>;
  stop(): Promise<void>;
  dispose(): Promise<void>;
}

const newFolder = () => fs.mkdtemp(path.join(os.tmpdir(), "react-layers-live-"));

async function startService(url: string, dir: string, command: string[], readyLine: string): Promise<Service> {
  let running: ReturnType<typeof startCommand> | undefined;
  const service: Service = {
    url,
    async start() {
      running = startCommand(command, dir, { LC_ALL: "C" });
      await expect.poll(running.output, { intervals: [50] }).toContain(readyLine);
    },
    async stop() {
      const stopping = running;
      running = undefined;
      if (stopping) process.kill(stopping.pid!, "SIGINT");
      await stopping?.ended;
    },
    dispose: () => service.stop().finally(() => fs.rm(dir, { recursive: true })),
  };
  await service.start();
  return service;
}

export async function startRedis(): Promise<Service> {
  const port = await freePort();
  const command = [findProgram("redis-server"), "--bind", "127.0.0.1", "--port", `${port}`, "--save", ""];
  return startService(`redis://127.0.0.1:${port}`, await newFolder(), command, "Ready to accept connections");
}

export async function startPostgres(): Promise<Service> {
  const [port, dir] = [await freePort(), await newFolder()];
  // PostgreSQL refuses to run as root.
  const NOBODY = 65534;
  const isRoot = process.getuid?.() === 0;
  if (isRoot) await fs.chown(dir, NOBODY, NOBODY);
  const asUser = isRoot ? ["setpriv", `--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"] : [];
  const init = [...asUser, findProgram("initdb"), "-D", "db", "-U", "app", "-A", "trust", "-E", "UTF8", "--no-sync"];
  const { code, output } = await startCommand(init, dir, { LC_ALL: "C" }).ended;
  expect(code, output).toBe(0);
  const command = [...asUser, findProgram("postgres"), "-D", "db", "-h", "127.0.0.1", "-p", `${port}`, "-k", "", "-F"];
  return startService(`postgres://app@127.0.0.1:${port}/postgres`, dir, command, "ready to accept connections");
}

/** nginx as it comes, with compression turned on. */
export async function startNginx(upstream: string) {
  const dir = await newFolder();
  const tempPaths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
  const proxy = await startServer((port) => {
    const site = `listen 127.0.0.1:${port}; location / { proxy_pass ${upstream}; proxy_set_header Host $http_host; }`;
    const settings = `access_log off; gzip on; gzip_proxied any; ${tempPaths.join(" ")} server { ${site} }`;
    writeFileSync(
      path.join(dir, "nginx.conf"),
      `daemon off; master_process off; pid pid; events {} http { ${settings} }`,
    );
    return [findProgram("nginx"), "-p", dir, "-c", "nginx.conf", "-e", "stderr"];
  }, dir);
  return { url: proxy.url, dispose: () => proxy.stop().then(() => fs.rm(dir, { recursive: true })) };
}

/** A load balancer. `choose` gives the port for a request's address. */
export async function startBalancer(choose: (address: string) => number) {
  const server = http.createServer((request, response) => {
    const { method, url: address = "/", headers } = request;
    const onward = http.request({ host: "127.0.0.1", port: choose(address), method, path: address, headers });
    onward.on("response", (answer) => {
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
      answer.on("error", () => response.destroy());
    });
    onward.on("error", () => response.destroy());
    response.on("close", () => onward.destroy());
    request.pipe(onward);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    dispose() {
      server.close();
      server.closeAllConnections();
    },
  };
}
