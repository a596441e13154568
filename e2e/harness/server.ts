import { once } from "node:events";
import { existsSync } from "node:fs";
import http from "node:http";
import net from "node:net";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import sirv from "sirv";
import { startCommand, type Env } from "./command.ts";

const host = "127.0.0.1";
const startTimeout = 150_000;

/** A server on a loopback port. */
export interface Server {
  /** Such as `http://127.0.0.1:40123`, with no slash at the end. */
  url: string;
  port: number;
  /** Missing for the static server, which runs inside the test's process. */
  pid?: number;
  /** What it has printed so far. */
  output(): string;
  stop(): Promise<void>;
}

/** `[program, ...arguments]`, or a function that makes them from the port. */
export type ServerCommand = string[] | ((port: number) => string[]);

/** A loopback port that nothing listens on. */
export async function freePort(): Promise<number> {
  const probe = net.createServer();
  const port = await listen(probe);
  await once(probe.close(), "close");
  return port;
}

/** Starts a command with `HOST` and a free `PORT` in its environment, and waits until that port accepts connections. */
export async function startServer(command: ServerCommand, cwd: string, env: Env = {}): Promise<Server> {
  const port = await freePort();
  const words = typeof command === "function" ? command(port) : command;
  const { pid, ended, output, stop } = startCommand(words, cwd, { HOST: host, PORT: String(port), ...env });

  let failure: string | undefined;
  ended.then(
    ({ code }) => (failure = `ended with code ${code}`),
    (error: Error) => (failure = `could not start (${error.message})`),
  );
  const deadline = Date.now() + startTimeout;
  while (!(await accepts(port))) {
    if (Date.now() > deadline) failure = `did not listen on port ${port} in time`;
    if (failure) {
      await stop();
      throw new Error(`"${words.join(" ")}" ${failure}:\n${output()}`);
    }
    await delay(50);
  }
  return { url: `http://${host}:${port}`, port, pid, output, stop };
}

/** Serves a folder below `base` as a static host would. Unknown pages get React Router's SPA fallback. */
export async function serveFolder(folder: string, base = "/"): Promise<Server> {
  const prefix = base.replace(/\/$/, "");
  const fallback = existsSync(path.join(folder, "__spa-fallback.html")) ? "__spa-fallback.html" : "index.html";
  const files = sirv(folder, { dev: true, single: fallback });
  let log = "";
  const server = http.createServer((request, response) => {
    const address = request.url ?? "/";
    log += `${request.method} ${address}\n`;
    const rest = address.slice(prefix.length);
    if (!address.startsWith(prefix) || /^[^/?]/.test(rest)) return void response.writeHead(404).end();
    request.url = rest.startsWith("/") ? rest : `/${rest}`;
    files(request, response);
  });
  const port = await listen(server);
  return {
    url: `http://${host}:${port}`,
    port,
    output: () => log,
    async stop() {
      if (!server.listening) return;
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}

async function listen(server: net.Server): Promise<number> {
  await once(server.listen(0, host), "listening");
  return (server.address() as net.AddressInfo).port;
}

function accepts(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = net.connect(port, host, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", () => resolve(false));
  });
}
