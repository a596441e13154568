import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

/** The API that the compared apps share, in front of one of them as a reverse proxy would be. */
export interface Front {
  url: string;
  /** Where all that is not below /api goes. */
  appUrl: string;
  /** Each request that the API got, from the browser or the app's server, as "GET /api/people". */
  calls: string[];
  /** Writes wait for this. */
  gate: Promise<void>;
  stop(): Promise<void>;
}

/** Starts it on a free loopback port. It refuses the name "Jabba", and stores any other in capitals. */
export async function startFront(): Promise<Front> {
  const people = ["Luke", "Leia"].map((name, index) => ({ id: `${index + 1}`, name }));

  async function api(request: http.IncomingMessage): Promise<[status: number, body?: unknown]> {
    front.calls.push(`${request.method} ${request.url}`);
    const [, , what, id] = request.url!.split("/");
    const role = /role=(\w+)/.exec(request.headers.cookie ?? "")?.[1];
    if (what === "session") return [200, role && { roles: [role] }];
    if (what === "report") return role === "admin" ? [200, { visits: 42 }] : [403];
    const person = people.find((one) => one.id === id);
    if (!person) return id ? [404] : [200, people];
    if (request.method !== "PUT") return [200, person];
    const name = await text(request);
    await front.gate;
    return name === "Jabba" ? [422] : [200, Object.assign(person, { name: name.toUpperCase() })];
  }

  const server = http.createServer(async (request, response) => {
    const { url = "", method, headers } = request;
    if (url.startsWith("/api/")) {
      const [status, body = null] = await api(request);
      return void response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
    }
    const onward = http.request(front.appUrl + url, { method, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    });
    request.pipe(onward.on("error", () => response.destroy()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const front: Front = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    appUrl: "",
    calls: [],
    gate: Promise.resolve(),
    async stop() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
  return front;
}
