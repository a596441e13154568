import type { Page } from "@playwright/test";

/**
 * A list that grows with each document and data request that the page makes from now on, as "GET /path?search".
 * Code, styles and route discovery are left out, unless `only` is given: then it holds all that match.
 */
export function recordRequests(page: Page, only?: RegExp): string[] {
  const requests: string[] = [];
  page.on("request", (request) => {
    const { pathname, search } = new URL(request.url());
    const line = `${request.method()} ${pathname}${search}`;
    const isData = ["document", "fetch", "xhr"].includes(request.resourceType()) || pathname.endsWith(".data");
    if (only ? only.test(line) : isData && !pathname.endsWith("/__manifest")) requests.push(line);
  });
  return requests;
}

/** Keeps matching requests waiting until the returned function is called, so that a pending state can be seen. */
export async function holdRequests(page: Page, address: string | RegExp): Promise<() => void> {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(address, async (route) => {
    await released;
    await route.fallback();
  });
  return release;
}
