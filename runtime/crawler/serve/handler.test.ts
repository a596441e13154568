import { describe, expect, test } from "vitest";
import { createSnapshotHandler } from "./handler.ts";
import { CAPTURE_AGENT } from "./protocol.ts";
import { BOT, page, PERSON, site, TOKEN } from "./site.fixture.ts";

describe("serving", () => {
  test("a crawler gets the snapshot, under a policy that allows no script", async () => {
    const { put, get } = site();
    expect((await put("/a", "Café ☕")).status).toBe(204);
    const response = await get("/a");
    const html = await response.text();
    expect(html).toContain("Café ☕");
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "text/html; charset=utf-8",
      "content-length": String(Buffer.byteLength(html)),
      "content-security-policy": expect.stringContaining("script-src 'none'"),
      "cache-control": "private, no-cache",
      vary: "User-Agent",
    });
  });

  test.each([
    ["a person", "/a", PERSON],
    ["a client without a user agent", "/a", ""],
    ["the capturing browser", "/a", `HeadlessChrome ${CAPTURE_AGENT}`],
    ["a crawler on another page", "/b", BOT],
    ["a crawler with another search", "/a?page=2", BOT],
    ["a crawler on a path that looks like a host", "//site.test/a", BOT],
  ])("%s gets the app, with Vary", async (_, path, agent) => {
    const { put, get } = site();
    await put("/a", "stored");
    const response = await get(path, agent);
    expect([await response.text(), response.headers.get("Vary")]).toEqual(["the app", "User-Agent"]);
  });

  test.each([
    ["/café", "/caf%c3%a9"],
    ["/~me", "/%7Eme"],
    ["/s?b=2&a=x y", "/s?a=x+y&b=2"],
    ["/s#top", "/s?"],
  ])("%s and %s are one page", async (stored, asked) => {
    const { put, text } = site();
    await put(stored, "stored");
    expect(await text(asked)).toContain("stored");
  });

  test("paths that a store would confuse stay apart", async () => {
    const { put, text } = site();
    const paths = ["/a/b", "/a:b", "/a%2Fb", "/A/b", "/a/b/", "/a?b=", "/a$"];
    for (const path of paths) await put(path, `[${path}]`);
    for (const path of paths) expect(await text(path)).toContain(`[${path}]`);
  });

  test("HEAD has no body, a known ETag gives 304, and a POST goes to the app", async () => {
    const { put, get } = site();
    await put("/a", "one");
    const head = await get("/a", BOT, { method: "HEAD" });
    const again = () => get("/a", BOT, { headers: { "If-None-Match": `W/${head.headers.get("ETag")}` } });
    expect(head.body).toBeNull();
    expect((await again()).status).toBe(304);
    await put("/a", "two");
    expect(await (await again()).text()).toContain("two");
    expect(await (await get("/a", BOT, { method: "POST" })).text()).toBe("the app");
  });

  test.each([
    ["/", 200, { "Content-Type": "text/html", Vary: "Accept-Encoding" }, "Accept-Encoding, User-Agent"],
    ["/", 200, { "Content-Type": "text/html", Vary: "user-agent" }, "user-agent"],
    ["/", 304, {}, "User-Agent"],
    ["/app.js", 304, {}, null],
    ["/app.js", 200, { "Content-Type": "text/javascript" }, null],
  ])("%s, answered %i with %o, has Vary: %s", async (path, status, headers, vary) => {
    const response = await site({ next: () => new Response(null, { status, headers }) }).get(path, PERSON);
    expect([response.status, response.headers.get("Vary")]).toEqual([status, vary]);
  });

  test("next gets the platform's other arguments, and may answer with immutable headers", async () => {
    const next = (_, env) => fetch(`data:text/html,${env}`);
    const response = await createSnapshotHandler({ next })(new Request("http://site.test/"), "bindings");
    expect([await response.text(), response.headers.get("Vary")]).toEqual(["bindings", "User-Agent"]);
  });

  test("isCrawler and endpoint can be replaced", async () => {
    const { put, text } = site({ isCrawler: (agent) => agent === PERSON });
    await put("/a", "stored");
    expect([await text("/a", BOT), await text("/a", PERSON)]).toEqual(["the app", expect.stringContaining("stored")]);
    const moved = site({ endpoint: "/shop/snap" });
    expect([(await moved.get("/shop/snap")).status, await moved.text("/__snapshots")]).toEqual([401, "the app"]);
  });
});

describe("the token", () => {
  const wrong = ["", "Bearer", TOKEN, `Basic ${TOKEN}`, `Bearer ${TOKEN}x`, `Bearer ${TOKEN.slice(0, -1)}`];

  test.each(wrong)("%j may not list, store or remove", async (Authorization) => {
    const { put, send, text } = site();
    await put("/a", "stored");
    for (const [method, body] of [["GET"], ["PUT", page("forged")], ["DELETE"]]) {
      expect((await send(method, "/a", body, { Authorization })).status).toBe(401);
    }
    expect(await text("/a")).toContain("stored");
  });

  test.each([undefined, ""])("with token %j nothing is accepted, and stored pages are still served", async (token) => {
    const { put, storage } = site();
    await put("/a", "stored");
    const { send, text } = site({ token, storage });
    for (const Authorization of ["", "Bearer ", "Bearer undefined", `Bearer ${TOKEN}`]) {
      expect((await send("PUT", "/a", page("forged"), { Authorization })).status).toBe(403);
    }
    expect(await text("/a")).toContain("stored");
  });

  test("its holder can list and remove pages", async () => {
    const { put, send, text } = site({ maxPages: 5 });
    for (const path of ["/c", "/b", "/a"]) await put(path, "stored");
    expect((await send("DELETE", "/b")).status).toBe(204);
    const listed = await (await send("GET", "")).json();
    expect(listed).toEqual({ version: 1, maxBytes: 1_000_000, maxPages: 5, pages: ["/a", "/c"] });
    expect(await text("/b")).toBe("the app");
  });
});

describe("a bad upload is refused and leaves the stored page whole", () => {
  const stream = (pull) => new ReadableStream({ pull });
  const endless = stream((controller) => controller.enqueue(new Uint8Array(100)));
  const broken = stream((controller) => controller.error(new Error("reset")));

  test.each([
    ["another method", 405, /PUT/, "POST", "/a", page("x")],
    ["no path", 400, /leading slash/, "PUT", "", page("x")],
    ["a full address", 400, /leading slash/, "PUT", "http://site.test/a", page("x")],
    ["a host", 400, /leading slash/, "PUT", "//site.test/a", page("x")],
    ["a host behind a backslash", 400, /leading slash/, "PUT", "/\\site.test/a", page("x")],
    ["a host behind a tab", 400, /leading slash/, "PUT", "/\t/site.test/a", page("x")],
    ["a long path", 414, /2048/, "PUT", `/${"a".repeat(2048)}`, page("x")],
    ["JSON", 415, /text\/html/, "PUT", "/a", "{}", { "Content-Type": "application/json" }],
    ["another charset", 415, /utf-8/, "PUT", "/a", page("x"), { "Content-Type": "text/html; charset=latin1" }],
    ["a declared excess", 413, /500 bytes/, "PUT", "/a", page("x"), { "Content-Length": "501" }],
    ["an excess in bytes, not characters", 413, /500 bytes/, "PUT", "/a", page("☕".repeat(200))],
    ["an endless body", 413, /500 bytes/, "PUT", "/a", endless, { "Content-Length": "10" }],
    ["a broken connection", 400, /broke off/, "PUT", "/a", broken],
    ["bytes that are not UTF-8", 400, /UTF-8/, "PUT", "/a", Buffer.from(page("é"), "latin1")],
    ["no body", 422, /whole document/, "PUT", "/a", undefined],
    ["half a page", 422, /whole document/, "PUT", "/a", page("x").slice(0, -9)],
    ["an empty shell", 422, /Nothing is left/, "PUT", "/a", page("<div></div><script>start()</script>")],
  ])("%s", async (_, status, message, ...request) => {
    const { put, send, text, onError } = site({ maxBytes: 500 });
    await put("/a", "stored");
    const before = await text("/a");
    const response = await send(...request);
    expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(message)]);
    expect(await text("/a")).toBe(before);
    expect(onError).not.toHaveBeenCalled();
  });

  test("but a page of exactly maxBytes is taken, however it is cut into chunks", async () => {
    const bytes = [...Buffer.from(page("☕"))];
    const { send, text } = site({ maxBytes: bytes.length });
    const body = stream((out) => (bytes.length ? out.enqueue(Uint8Array.of(bytes.shift())) : out.close()));
    await send("PUT", "/a", body);
    expect(await text("/a")).toContain("☕");
  });
});

test.each([
  [{ next: undefined }, /next must be/],
  [{ token: "secret" }, /token must be 16 or more/],
  [{ token: `${TOKEN}\n` }, /no spaces/],
  [{ storage: new Map() }, /storage must be/],
  [{ storage: "" }, /storage must be/],
  [{ maxAge: 0 }, /maxAge must be/],
  [{ maxBytes: NaN }, /maxBytes must be/],
  [{ maxPages: "10" }, /maxPages must be/],
  [{ isCrawler: /bot/ }, /isCrawler must be/],
  [{ endpoint: "snap" }, /endpoint must be/],
  [{ endpoint: "/snap?x" }, /endpoint must be/],
])("the option %o is refused at once", (options, message) => {
  expect(() => site(options)).toThrow(message);
});
