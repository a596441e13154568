import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";

/** One request that a query made to a gate. */
export interface Call {
  path?: string;
  headers: http.IncomingHttpHeaders;
  answer(text: string, status?: number): void;
  /** Resolves when the connection has closed. */
  closed: Promise<unknown>;
}

/** A backend that answers when the test says so. */
export interface Gate {
  port: number;
  /** The next request, once it has come. */
  next(): Promise<Call>;
}

/** Runs `work` with a gate on a loopback port. */
export async function withGate(work: (gate: Gate) => Promise<void>): Promise<void> {
  const calls: Call[] = [];
  const server = http.createServer(({ url, headers }, response) => {
    calls.push({
      path: url,
      headers,
      answer: (text, status = 200) =>
        void response.writeHead(status, { "Access-Control-Allow-Origin": "*", "Set-Cookie": "gate=1" }).end(text),
      closed: once(response, "close"),
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const next = async () => {
    if (!calls.length) await once(server, "request");
    return calls.shift()!;
  };
  try {
    await work({ port: (server.address() as AddressInfo).port, next });
  } finally {
    server.close().closeAllConnections();
  }
}
