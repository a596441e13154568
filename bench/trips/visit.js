import { chromium } from "playwright-core";
import { chromiumFlags, findChromium } from "../../e2e/harness/chromium.js";

// It runs in the page: the milliseconds from a click until an element is there with other text than it had.
function timeClick([label, selector]) {
  const textNow = () => document.querySelector(selector)?.textContent;
  const before = textNow();
  const target = [...document.querySelectorAll("a, button")].find(({ textContent }) => textContent === label);
  return new Promise((resolve) => {
    const start = performance.now();
    const look = () => ![undefined, before].includes(textNow()) && resolve(performance.now() - start);
    new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
    target.click();
  });
}

/** A new visitor opens one page, clicks to a private layout and its child, saves, leaves and returns. Gives each step's cost. */
export async function visit(origin) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumFlags });
  try {
    const page = await browser.newPage();
    await page.context().addCookies([{ name: "user", value: "leia", url: origin }]);
    await page.goto(`${origin}/admin/people/1`, { waitUntil: "networkidle" });
    let requests = 0;
    page.on("request", (request) => (requests += request.url().includes(".data")));
    const step = async (label, selector) => {
      requests = 0;
      const ms = await page.evaluate(timeClick, [label, selector]);
      return { ms, requests, rows: await page.locator("li").count() };
    };
    const first = await step("Roster", "output");
    const save = await step("Save", "output");
    await step("First", "h1");
    return { first, save, again: await step("Roster", "output") };
  } finally {
    await browser.close();
  }
}
