import { chromium } from "playwright-core";
import { chromiumFlags, findChromium } from "../../e2e/harness/chromium.js";

/** The requests that Chromium makes for a click to a page that it has shown before, and that page's heading. */
export async function cachedClick(origin) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumFlags });
  try {
    const page = await browser.newPage();
    await page.context().addCookies([{ name: "user", value: "leia", url: origin }]);
    await page.goto(`${origin}/admin/people/1`, { waitUntil: "networkidle" });
    await page.getByText("Everyone").click();
    await page.getByText("Person 50").waitFor();
    let value = 0;
    page.on("request", (request) => (value += !request.url().endsWith("/favicon.ico")));
    await page.getByText("First").click();
    const result = await page.getByRole("heading").textContent();
    return { value, result };
  } finally {
    await browser.close();
  }
}
