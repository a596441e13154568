import { expect, open, type Server } from "../harness/index.ts";
import { coreSpecs, follow, heading, press, signIn } from "../modes/core-specs.ts";
import { disconnectSpec, serverSpecs } from "../modes/server-specs.ts";
import { type HostName, hosts, test } from "./hosts.ts";

for (const host of Object.keys(hosts) as HostName[]) {
  test.describe(host, { tag: "@matrix" }, () => {
    test.use({ host });
    coreSpecs(test);
    serverSpecs(test);
    // Run by itself, workerd tells no worker of a disconnect, whatever its flags.
    if (host !== "workerd") disconnectSpec(test);

    // It takes neither a load context nor routes of its own.
    if (host === "react-router-serve") return;

    test("the load context reaches the session and the queries", async ({ request }) => {
      const response = await request.get("/host", { headers: { Cookie: "user=leia" } });
      expect(await response.text()).toContain(`<h1>The query has ${host}, the session ${host}</h1>`);
    });

    test("an API beside React Router answers on both sides, with the visitor's cookies", async ({ page, context }) => {
      await signIn(context, "leia");
      expect(await (await open(page, "/greeting/hello")).text()).toContain("<h1>hello, leia</h1>");
      await follow(page, "Leave");
      await expect(heading(page)).toHaveText("bye, leia");
    });
  });
}

test.describe("evlog", { tag: "@matrix" }, () => {
  const eventsOf = (server: Server, path: string) => () =>
    server
      .output()
      .match(/^{.*}$/gm)
      ?.map((line) => JSON.parse(line))
      .filter((event) => event.path === path);
  const fields = { status: 200, byContext: "Han", byStorage: "Han" };

  test("in root.tsx it gives queries their logger, and logs an in-process fetch apart", async ({ request, server }) => {
    expect(await (await request.get("/logged/root")).text()).toContain("<h1>Han</h1>");
    await expect.poll(eventsOf(server, "/logged/root")).toMatchObject([fields]);
    const inner = eventsOf(server, "/api/people/3")()!.at(-1);
    expect(inner.status).toBe(200);
    expect(Object.keys(inner).join()).not.toMatch(/byContext|byStorage/);
  });

  test("in root.tsx it sees a guard's redirect", async ({ request, server }) => {
    await request.get("/logged/private");
    await expect.poll(eventsOf(server, "/logged/private")).toMatchObject([{ status: 302 }]);
  });

  test("in the config it runs behind the guard", async ({ request, server }) => {
    await request.get("/logged/config");
    await request.get("/logged/config", { headers: { Cookie: "user=root" } });
    await expect.poll(eventsOf(server, "/logged/config")).toMatchObject([fields]);
  });
});

test("two processes serve one signed-in visitor in turn", { tag: "@matrix" }, async ({ app, page, server }) => {
  const pair = [server, await hosts.Hono(app)];
  const served: string[] = [];
  // A load balancer that never gives two requests in a row to the same process.
  await page.route(
    ({ pathname }) => !/^\/(assets|__manifest)/.test(pathname),
    async (route) => {
      const { url } = pair[served.length % 2]!;
      served.push(url);
      const headers = { ...(await route.request().allHeaders()), origin: url };
      const address = route.request().url().replace(server.url, url);
      await route.fulfill({ response: await route.fetch({ url: address, headers, maxRedirects: 0 }) });
    },
  );

  await open(page, "/enter");
  await press(page, "Enter");
  await expect(heading(page)).toHaveText("Report for root");
  const hostsSeen = [];
  for (let turn = 0; turn < 2; turn++) {
    await open(page, "/host");
    await expect(page.locator("#visitor")).toHaveText("root");
    hostsSeen.push(await heading(page).textContent());
  }
  expect(hostsSeen.toSorted()).toEqual([
    "The query has Hono, the session Hono",
    "The query has no context, the session no context",
  ]);

  await follow(page, "Notes");
  for (let turn = 0; turn < 2; turn++) {
    const seen = (await page.locator("output").textContent())!;
    await press(page, "Invalidate");
    await expect(page.locator("output")).not.toHaveText(seen);
  }
  await follow(page, "Report");
  await expect(heading(page)).toHaveText("Report for root");
});
