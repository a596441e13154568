import { once } from "node:events";
import net from "node:net";
import { expect, open } from "../harness/index.ts";
import { startCuttingProxy } from "./cutting-proxy.ts";
import { press, type RecordTest, type Traits } from "./steps.ts";

const JSON_TYPE = "application/json";
const FORM_TYPE = "application/x-www-form-urlencoded";
const GOOD = '{"name":"Beagle"}';

const badBodies: [what: string, type: string, body: string, status: number, cause: string][] = [
  ["broken JSON", JSON_TYPE, '{"name":', 400, "not valid JSON"],
  ["broken multipart", "multipart/form-data; boundary=x", "--x\r\nnonsense", 400, "not valid multipart"],
  ["__proto__ in JSON", JSON_TYPE, '{"name":"Beagle","__proto__":{"a":1}}', 400, "forbidden name __proto__"],
  ["__proto__ in a form", FORM_TYPE, "name=Beagle&__proto__.a=1", 400, "forbidden name __proto__"],
  ["a huge index", FORM_TYPE, "name=Beagle&rows.999999999=1", 400, "too large an index"],
  ["21 levels", FORM_TYPE, `name=Beagle&${"a.".repeat(20)}a=1`, 400, "20 levels"],
  ["1,001 fields", FORM_TYPE, `name=Beagle${"&a=1".repeat(1000)}`, 413, "1,000 fields"],
  ["too many bytes", JSON_TYPE, GOOD.padEnd(1_048_577), 413, "1,048,576 bytes"],
  ["another type", "text/plain", GOOD, 415, "Content-Type"],
  ["a wrong value", JSON_TYPE, '{"name":"x"}', 400, "two letters"],
];

interface Sent {
  method?: string;
  body?: string;
  headers?: Record<string, string>;
  /** Sends the body in chunks, without Content-Length. */
  isChunked?: boolean;
}

async function send(address: string, { method = "POST", body, headers, isChunked }: Sent) {
  const response = await fetch(address, {
    method,
    body: isChunked ? new Blob([body!]).stream() : body,
    headers: { "Content-Type": JSON_TYPE, Connection: "close", ...headers },
    redirect: "manual",
    duplex: "half",
  } as RequestInit);
  return { status: response.status, text: await response.text() };
}

/** Posts as a browser does, which reads no answer before it has sent the whole body. Gives the status line. */
async function uploadThenRead(port: number, path: string, bytes: number): Promise<string> {
  const socket = net.connect(port, "127.0.0.1").pause();
  try {
    socket.write(`POST ${path} HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\nContent-Length: ${bytes}\r\n\r\n`);
    socket.write(Buffer.alloc(bytes));
    await once(socket, "drain");
    const [answer] = await once(socket.resume(), "data");
    return String(answer).split("\r\n")[0]!;
  } finally {
    socket.destroy();
  }
}

/** Requests that must run nothing, or nothing twice. */
export function refusalSpecs(test: RecordTest, { base, isDev }: Traits): void {
  const callAt = (path: string, name: string) =>
    `${base}${path}.data?${new URLSearchParams({ _layers: '{"calls":[]}', _mutation: name })}`;
  const formAt = (path: string, name: string) => `${base}${path}?${new URLSearchParams({ _mutation: name })}`;

  for (const [way, addressOf] of Object.entries({ call: callAt, form: formAt })) {
    test(`a ${way} with bad input gets a 4xx that names the cause, and nothing runs`, async ({
      baseURL,
      id,
      events,
    }) => {
      const address = baseURL + addressOf(`/ships/${id}`, "ship.rename");
      for (const [what, type, body, status, cause] of badBodies) {
        for (const isChunked of [false, true]) {
          const answer = await send(address, { body, headers: { "Content-Type": type }, isChunked });
          expect(answer, what).toEqual({ status, text: expect.stringContaining(cause) });
        }
      }
      expect((await events()).filter((event) => !["ship", "weather"].includes(event))).toEqual([]);
      expect((await send(address, { body: GOOD, isChunked: true })).status).toBe(way === "call" ? 200 : 303);
      expect(await events()).toEqual(["rename"]);
    });

    test(`a ${way} runs only a listed name, at its own route, by POST`, async ({ baseURL, id, events }) => {
      for (const name of ["ship.unlisted", "unlisted", "ship.ship", "ship.constructor", "__proto__", "ship", ""]) {
        const answer = await send(baseURL + addressOf(`/ships/${id}`, name), {});
        expect(answer, name).toEqual({ status: 404, text: expect.stringContaining("No mutation is named") });
      }
      expect((await send(baseURL + addressOf(`/harbours/${id}`, "ship.touch"), {})).status).toBe(404);
      for (const method of ["GET", "HEAD", "PUT", "DELETE"]) {
        const showsPage = way === "form" && ["GET", "HEAD"].includes(method);
        const { status } = await send(baseURL + addressOf(`/ships/${id}`, "ship.touch"), { method });
        expect(status, method).toBe(showsPage ? 303 : 405);
      }
      expect(await events()).toEqual([]);
    });
  }

  test("the checks run in order: method, origin, session, allow, size, parsing, schema", async ({
    baseURL,
    id,
    events,
  }) => {
    const address = baseURL + callAt(`/cabins/${id}`, "cabin.note");
    const tooLong = "{".repeat(101);
    const captain = { Cookie: "user=captain" };
    const foreign = { Origin: "http://other.invalid" };
    const steps: [Sent, number, string][] = [
      [{ method: "GET", headers: foreign }, 405, "takes a POST"],
      [{ body: tooLong, headers: foreign }, 400, ""],
      [{ body: tooLong }, 401, "/login"],
      [{ body: tooLong, headers: { Cookie: "user=leia" } }, 403, ""],
      [{ body: tooLong, headers: captain }, 413, "100 bytes"],
      [{ body: "{", headers: captain }, 400, "not valid JSON"],
      [{ body: "{}", headers: captain }, 400, "must be a string"],
    ];
    for (const [sent, status, text] of steps) {
      expect(await send(address, sent)).toEqual({ status, text: expect.stringContaining(text) });
    }
    expect((await events()).includes("note")).toBe(false);
    expect((await send(address, { body: '{"text":""}', headers: captain })).status).toBe(200);
    expect(await events()).toEqual(["note"]);
  });

  test("a refused upload that is larger than the sockets' buffers does not stall", async ({ server, id }) => {
    const upload = (path: string, name: string) => uploadThenRead(server.port, callAt(path, name), 30_000_000);
    expect(await upload(`/ships/${id}`, "ship.rename")).toContain("413");
    expect(await upload(`/cabins/${id}`, "cabin.note")).toContain("401");
    expect(await upload(`/ships/${id}`, "ship.unlisted")).toContain("404");
  });

  test("a form is never sent on to another site", async ({ baseURL, id, events }) => {
    for (const page of ["//other.invalid", "/\\other.invalid", "http://other.invalid", "/.//other.invalid"]) {
      const address = `${baseURL}${formAt(`/ships/${id}`, "ship.touch")}&${new URLSearchParams({ _page: page })}`;
      for (const method of ["GET", "POST"]) expect((await send(address, { method })).status, page).toBe(400);
    }
    expect(await events()).toEqual([]);
  });

  // A dev server's pages need its WebSocket, which this proxy does not pass on.
  if (isDev) return;

  // The browser repeats a request by itself when a connection that it has used before is reset.
  for (const [when, cuts] of Object.entries({ once: 1, "every time": Infinity })) {
    test(`a connection that drops ${when} shows an error, keeps the text, and runs the mutation once`, async ({
      page,
      server,
      id,
      events,
      errors,
    }) => {
      errors.allow("Failed to load resource");
      const proxy = await startCuttingProxy(server.port);
      try {
        await open(page, `${proxy.url}${base}/ships/${id}`);
        await events();
        proxy.state.cutsLeft = cuts;
        await page.getByLabel("Name").fill("beagle");
        await press(page, "Rename");
        await expect(page.locator("#rename")).toHaveText(/^REJECTED (502 The connection broke|Failed to fetch)/);
        await expect(page.getByLabel("Name")).toHaveValue("beagle");
        expect((await events()).filter((event) => event === "rename")).toHaveLength(1);
      } finally {
        proxy.stop();
      }
    });
  }
}
