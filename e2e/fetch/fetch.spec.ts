import { expect, modes, open, testApp } from "../harness/index.ts";
import { cases } from "./fixture/app/cases.ts";

const test = testApp({ from: new URL("./fixture", import.meta.url) }, modes.build);

for (const [base, target] of Object.entries({ own: "the app's own routes", api: "an API behind an origin" })) {
  test(`the server's fetch does what Chromium's does, with ${target}`, async ({ page, context, baseURL, errors }) => {
    errors.allow("Failed to load resource");
    await open(page, "/");
    await page.waitForFunction(() => "runCase" in window);
    const outcomes = {};
    for (const name of Object.keys(cases)) {
      await context.clearCookies();
      await context.addCookies([{ name: "user", value: "ada", url: baseURL }]);
      const inBrowser = await page.evaluate((args) => Reflect.get(window, "runCase")(...args), [name, base]);
      const address = `${baseURL}/run?${new URLSearchParams({ name, base })}`;
      const onServer = await (await fetch(address, { headers: { Cookie: "user=ada" } })).json();
      expect.soft(onServer, name).toEqual(inBrowser);
      outcomes[name] = onServer;
    }
    // The two could also agree by failing alike.
    expect(outcomes).toMatchObject({
      "PUT after 302": { redirected: true, body: { method: "PUT", body: "cargo", Origin: baseURL } },
      "POST after 302": { body: { method: "GET", "Content-Type": null, Cookie: "user=ada" } },
      "GET after 300": { status: 300 },
      gzip: { body: "plain text" },
      "an abort during the body": { failure: "AbortError" },
    });
  });
}
