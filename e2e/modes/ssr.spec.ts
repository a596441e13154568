import { type App, eachMode, expect, freePort, hydrated, open, recordRequests, repoRoot } from "../harness/index.ts";
import { coreSpecs, follow, heading, press, signIn } from "./core-specs.ts";
import { withGate } from "./gate.ts";
import { disconnectSpec, PERSON, serverSpecs, visitAsMany } from "./server-specs.ts";
import { variant } from "./variants.ts";

const PASSWORD = "only-the-server-knows";
const HOUR = 3_600_000;

let probePort: number;

async function startProbed(app: App, program: string, args: (port: number) => string[], env = {}) {
  probePort = await freePort();
  const node = ["node", "--expose-gc", "--import", "./probe.js", `${repoRoot}/node_modules/.bin/${program}`];
  return app.start((port) => [...node, ...args(port)], { PROBE_PORT: `${probePort}`, ...env });
}

const probe = async (): Promise<{ heap: number; timers: string[] }> =>
  (await fetch(`http://127.0.0.1:${probePort}`)).json();

const inEachMode = eachMode(variant({}), {
  dev: (app) => startProbed(app, "react-router", (port) => ["dev", "--host", "127.0.0.1", "--port", `${port}`]),
  async build(app) {
    await app.build();
    return startProbed(app, "react-router-serve", () => ["build/server/index.js"], { NODE_ENV: "production" });
  },
});

inEachMode((test, mode) => {
  const masked = (message: string) => `Failed: ${mode === "dev" ? message : "Unexpected Server Error"}`;

  coreSpecs(test);
  serverSpecs(test);
  disconnectSpec(test);

  // A dev server takes many times as long for a page.
  const crowd = mode === "dev" ? 500 : 2000;

  test(`${crowd} overlapping visitors see only their own data, and leave nothing behind`, async ({ baseURL }) => {
    test.slow();
    // Code is loaded and compiled during the first requests, and stays.
    await visitAsMany(`${baseURL}/basket`, crowd / 10);
    const before = await probe();
    expect(await visitAsMany(`${baseURL}/basket`, crowd)).toEqual([]);
    await expect.poll(async () => (await probe()).timers).toEqual([]);
    // Each request held 8 kB in a pub, so keeping those alone would pass this limit.
    await expect.poll(async () => (await probe()).heap - before.heap).toBeLessThan(3_000_000);
  });

  test("a crawler gets a streamed page whole, with its status", ({ request }) =>
    withGate(async (gate) => {
      for (const [status, text] of [[200, "All of it"] as const, [410, "Failed: 410"] as const]) {
        const answer = request.get(`/stream/${gate.port}`, { headers: { "User-Agent": "Googlebot/2.1" } });
        (await gate.next()).answer("All of it", status);
        const html = await (await answer).text();
        expect((await answer).status()).toBe(status);
        expect(html).toContain(`<h1>${text}</h1>`);
        expect(html).not.toContain("On its way");
      }
    }));

  for (const [what, answer, status, shown] of [
    ["error", "throw db.internal", 200, masked("throw db.internal")],
    ["status", "Gone", 410, "Failed: 410"],
  ] as const) {
    test(`a late ${what} shows the route's error, and retry recovers`, ({ newVisitor }) =>
      withGate(async (gate) => {
        const page = await newVisitor({ userAgent: PERSON });
        const response = await page.goto(`/stream/${gate.port}`, { waitUntil: "commit" });
        await hydrated(page);
        (await gate.next()).answer(answer, status);
        await expect(heading(page)).toHaveText(shown);
        if (mode === "build") expect(await response!.text()).not.toContain("db.internal");
        await press(page, "Retry");
        (await gate.next()).answer("Mended");
        await expect(heading(page)).toHaveText("Mended");
      }));
  }

  test("a late redirect is followed", ({ newVisitor }) =>
    withGate(async (gate) => {
      const page = await newVisitor({ userAgent: PERSON });
      await page.goto(`/stream/${gate.port}`, { waitUntil: "commit" });
      (await gate.next()).answer("/people/2");
      await expect(heading(page)).toHaveText("Leia");
    }));

  if (mode === "build") {
    test("when a stream times out, the browser runs the query itself", ({ app, newVisitor, errors }) =>
      withGate(async (gate) => {
        // React Router rejects the promise that it gave up on, and the response is cut off when the server stops.
        errors.allow("Unexpected Server Error", "ERR_INCOMPLETE_CHUNKED_ENCODING");
        const hasty = await app.serve({ STREAM_TIMEOUT: "200" });
        const page = await newVisitor({ userAgent: PERSON });
        await page.goto(`${hasty.url}/stream/${gate.port}`, { waitUntil: "commit" });
        await gate.next();
        (await gate.next()).answer("Asked again");
        await expect(heading(page)).toHaveText("Asked again");
        await hasty.stop();
      }));
  }

  test("a full address gets no cookies, and sets none", ({ request }) =>
    withGate(async (gate) => {
      const answer = request.get(`/wait/${gate.port}`, { headers: { Cookie: "user=root", Authorization: "Bearer x" } });
      const call = await gate.next();
      call.answer("Gone", 410);
      expect(Object.keys(call.headers).filter((name) => /cookie|authorization/.test(name))).toEqual([]);
      expect((await answer).status()).toBe(410);
      expect((await answer).headers()["set-cookie"]).toBeUndefined();
    }));

  test("a clientOnly page's .server query is not in the HTML, and comes after hydration", async ({ page }) => {
    expect(await (await open(page, "/vault")).text()).not.toContain("Gold");
    await expect(heading(page)).toHaveText("Gold bars");
  });

  test("no byte of a .server query is among the browser's files", async ({ app, page, request }) => {
    if (mode === "build") {
      const holding = async (folder: string) =>
        Object.entries(await app.readAll(folder)).filter(([, text]) => text.includes(PASSWORD)).length;
      expect([await holding("build/client"), await holding("build/server")]).toEqual([0, 1]);
      return;
    }
    // With their source maps, which the dev server puts inline.
    const scripts = recordRequests(page, /^GET \/app\//);
    await open(page, "/notes");
    expect(scripts.join()).toContain("pages/notes.tsx");
    for (const line of scripts) {
      const code = await (await request.get(line.slice("GET ".length))).text();
      const map = Buffer.from(/base64,(.*)/.exec(code)?.[1] ?? "", "base64");
      expect(code + map).not.toContain(PASSWORD);
    }
    for (const folder of ["/app", `/@fs${app.dir}/app`]) {
      for (const rest of [".ts", ".ts?raw", ".ts?import", ".ts.map", ""]) {
        const response = await request.get(`${folder}/notes.server${rest}`);
        expect(await response.text(), response.url()).not.toContain(PASSWORD);
        expect(response.ok(), response.url()).toBe(false);
      }
    }
  });

  test("the browser gets the route's own entry, and nothing that was fetched on the way", async ({ request }) => {
    for (const address of ["/summary", "/summary.data"]) {
      const text = await (await request.get(address)).text();
      expect(text).toContain("2 people are paid");
      expect(text).not.toContain("salary");
    }
  });

  test("a keyed pub arrives with its Dates, Maps, Sets and BigInts, and stays live", async ({ page, context }) => {
    await signIn(context, "leia");
    await open(page, "/basket");
    await press(page, "Add");
    await expect(heading(page)).toHaveText("leia leia leia more");
    await expect(page.locator("output")).toHaveText(
      "1980 18446744073709551617 </script><script>window.escaped = true</script>",
    );
    expect(await page.evaluate(() => "escaped" in window)).toBe(false);
  });

  test("an unexpected error is logged, and masked in production", async ({ page, request, server, errors }) => {
    errors.allow("status of 500");
    const response = await open(page, "/broken");
    expect(response.status()).toBe(500);
    await expect(heading(page)).toHaveText(masked("The database at db.internal refused us"));
    const sent = (await response.text()) + (await (await request.get("/broken.data")).text());
    expect(sent.includes("db.internal")).toBe(mode === "dev");
    await expect.poll(server.output).toContain("db.internal");
  });

  test("a query's redirect is the page's", async ({ request }) => {
    const response = await request.get("/moved", { maxRedirects: 0 });
    expect([response.status(), response.headers().location]).toEqual([302, "/people/2"]);
  });

  test("a query that fetches its own page gets a clear error", async ({ request, server }) => {
    expect((await request.get("/loop")).status()).toBe(500);
    await expect.poll(server.output).toContain("A request led back to itself: GET /loop -> GET /loop. A query must");
  });

  for (const offset of [-24 * HOUR, 24 * HOUR]) {
    test(`freshness is an age, with the browser's clock ${offset / HOUR} hours off`, async ({ page }) => {
      await page.clock.install({ time: Date.now() + offset });
      await open(page, "/notes");
      const requests = recordRequests(page, /notes\.data/);
      const comeBackAfter = async (time: string) => {
        await follow(page, "Home");
        await expect(heading(page)).toHaveText("Welcome");
        await page.clock.fastForward(time);
        await follow(page, "Notes");
        await expect(heading(page)).toHaveText("Notes");
      };
      // The query's own cacheTimeout is ten minutes, and an entry that nobody uses is kept for five.
      await comeBackAfter("03:00");
      await comeBackAfter("03:00");
      expect(requests).toEqual([]);
      await comeBackAfter("04:30");
      await expect.poll(() => requests.length).toBe(1);
    });
  }

  test("a page for a signed-in visitor is private, whatever its route says", async ({ request }) => {
    const caching = async (address: string, Cookie = "user=leia") => {
      const all = (await request.get(address, { headers: { Cookie } })).headers();
      return [all["cache-control"], all["cdn-cache-control"]];
    };
    expect(await caching("/shared", "")).toEqual(["public, max-age=60", "max-age=60"]);
    expect(await caching("/shared")).toEqual(["private, no-store", undefined]);
    expect(await caching("/shared/members")).toEqual(["private, max-age=60", undefined]);
    expect(await caching("/shared/late")).toEqual(["private, no-store", undefined]);
    expect(await caching("/nowhere")).toEqual(["private, no-store", undefined]);
  });

  test("a cookie that an in-process fetch sets reaches the visitor, on a 404 too", async ({ baseURL }) => {
    for (const address of ["/", "/nowhere", "/__session.data"]) {
      const response = await fetch(baseURL + address, { headers: { Cookie: "user=expiring" } });
      await response.text();
      expect(response.headers.getSetCookie(), address).toEqual(["user=renewed; Path=/"]);
    }
  });

  // Chromium keeps a page that a test has made up from the dev server's socket.
  if (mode === "dev") return;

  test("a guest's page from a shared cache shows the real visitor after hydration", async ({ page, request }) => {
    const response = await request.get("/shared");
    await page.route("/shared", (route) => route.fulfill({ response }));
    await signIn(page.context(), "leia");
    await open(page, "/shared");
    await expect(page.locator("#visitor")).toHaveText("leia");
  });
});
