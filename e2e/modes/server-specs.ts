import http from "node:http";
import { expect, hydrated, open, recordRequests } from "../harness/index.ts";
import { follow, heading, press, type SpecTest, type Traits } from "./core-specs.ts";
import { withGate } from "./gate.ts";

/** What a person's browser calls itself. Headless Chromium's own name counts as a crawler's. */
export const PERSON = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

/** What must hold wherever there is a server, beyond the core specs. */
export function serverSpecs(test: SpecTest, { base = "" }: Traits = {}): void {
  test("a streamed page shows a person its shell and pending first", ({ newVisitor }) =>
    withGate(async (gate) => {
      const page = await newVisitor({ userAgent: PERSON });
      await page.goto(`${base}/stream/${gate.port}`, { waitUntil: "commit" });
      await expect(page.locator("main")).toHaveText("On its way");
      await hydrated(page);
      const requests = recordRequests(page);
      (await gate.next()).answer("It has come");
      await expect(heading(page)).toHaveText("It has come");
      await follow(page, "Home");
      await expect(heading(page)).toHaveText("Welcome");
      await page.goBack();
      await expect(heading(page)).toHaveText("It has come");
      expect(requests.filter((line) => !line.includes("_root.data"))).toEqual([]);
    }));

  test("a .server query is cached, invalidated and refreshed, also after an action", async ({ page }) => {
    const stamp = page.locator("output");
    await open(page, `${base}/notes`);
    const requests = recordRequests(page, /notes\.data/);
    let seen = (await stamp.textContent())!;
    await follow(page, "Person 2");
    await expect(heading(page)).toHaveText("Leia");
    await follow(page, "Notes");
    await expect(stamp).toHaveText(seen);
    expect(requests).toEqual([]);

    for (const button of ["Invalidate", "Revalidate", "Save"]) {
      await press(page, button);
      await expect(stamp).not.toHaveText(seen);
      seen = (await stamp.textContent())!;
    }
    expect(requests.map((line) => line.split(" ")[0])).toEqual(["GET", "GET", "POST", "GET"]);
  });

  test("an action signs in without JavaScript", async ({ newVisitor }) => {
    const page = await newVisitor({ javaScriptEnabled: false });
    await page.goto(`${base}/enter`);
    await press(page, "Enter");
    await expect(heading(page)).toHaveText("Report for root");
  });

  test("overlapping visitors each get their own state", async ({ baseURL }) => {
    expect(await visitAsMany(`${baseURL}${base}/basket`, 30)).toEqual([]);
  });
}

/** A visitor who disconnects must abort their queries, whether or not the page streams. */
export function disconnectSpec(test: SpecTest): void {
  test("a visitor who disconnects aborts their queries", ({ baseURL }) =>
    withGate(async (gate) => {
      for (const page of ["wait", "stream"]) {
        const visit = http.get(`${baseURL}/${page}/${gate.port}`, { headers: { "User-Agent": PERSON } });
        const shell = new Promise((resolve) => visit.on("response", resolve).on("error", () => {}));
        const call = await gate.next();
        if (page === "stream") await shell;
        visit.destroy();
        await test.step(`the query of /${page} hangs up`, () => call.closed, { timeout: 30_000 });
      }
    }));
}

/** Opens the basket page as `count` users, 100 at a time. Gives what was wrong with each answer that was. */
export async function visitAsMany(address: string, count: number): Promise<string[]> {
  const wrong: string[] = [];
  let sent = 0;
  const visit = async () => {
    while (sent < count) {
      const name = `shopper-${sent++}`;
      const html = await (await fetch(address, { headers: { Cookie: `user=${name}` } })).text();
      const names = [...new Set(html.match(/shopper-\d+/g))].join();
      const shown = /<h1>(.*?)<\/h1>/.exec(html)?.[1];
      if (names !== name || shown !== `${name} ${name} ${name}`) wrong.push(`${name} saw "${shown}", with ${names}`);
    }
  };
  await Promise.all(Array.from({ length: 100 }, visit));
  return wrong;
}
