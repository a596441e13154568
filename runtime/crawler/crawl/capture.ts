import { setTimeout as delay } from "node:timers/promises";
import type { Browser, Page, Request } from "playwright-core";
import { CAPTURE_AGENT, pagePath } from "../serve/protocol.ts";
import { inspect, type PageState, prepare, serialise } from "./in-page.ts";
import { reasonOf } from "./reason.ts";

/** What came of opening an address. */
export type Capture =
  | { kind: "page"; html: string; links: string[] }
  | { kind: "redirect"; to: string }
  | { kind: "private" | "missing" | "skipped" | "failed"; reason: string };

const POLL = 50;
// How long a finished page may go on changing or fetching by itself, as a clock or a long poll does for ever.
const GRACE = 3000;
// How long a loaded page must have fetched nothing before it is taken for no part of the app.
const FOREIGN_AFTER = 1000;
const AWAITED_REQUESTS = ["fetch", "xhr", "script", "stylesheet"];
// React renders such a page again by itself, and correctly.
const HYDRATION_MISMATCH = /React error #(418|423|425)\b|Hydration failed/;

function byStatus(status: number | undefined, reason: string): Capture {
  if (status === 401 || status === 403) return { kind: "private", reason };
  return { kind: status === 404 || status === 410 ? "missing" : "failed", reason };
}

// A browser would follow a redirect to any origin, and download whatever is no page.
async function probe(url: URL, userAgent: string, signal: AbortSignal): Promise<Capture | undefined> {
  const sent = { "User-Agent": userAgent, Accept: "text/html,*/*" };
  const { status, headers, body } = await fetch(url, { headers: sent, redirect: "manual", signal });
  await body?.cancel();
  const location = headers.get("Location");
  if (status >= 300 && status < 400 && location) return { kind: "redirect", to: new URL(location, url).href };
  if (status !== 200) return byStatus(status, `status ${status}`);
  if (!/^text\/html\b/i.test(headers.get("Content-Type") ?? "")) return { kind: "skipped", reason: "not HTML" };
}

function objection(url: URL, state: PageState): Capture | undefined {
  if (state.private) return { kind: "private", reason: "its route has roles" };
  if (state.signedIn)
    return { kind: "failed", reason: "the session function took the browser for a signed-in visitor" };
  if (state.waitingFor && !state.leaving) return;
  const now = new URL(state.address);
  if (now.origin !== url.origin || pagePath(now) !== pagePath(url)) return { kind: "redirect", to: now.href };
  if (state.leaving) return { kind: "failed", reason: "it reloads itself, as it does when a script is missing" };
  // A breakdown outweighs a 404 beside it, since only the 404 would remove the stored page.
  const verdicts = (state.failures ?? []).map(({ status, message }) => byStatus(status, message));
  return verdicts.find(({ kind }) => kind === "failed") ?? verdicts[0];
}

async function watch(page: Page, url: URL, progress: { waitingFor: string }): Promise<Capture> {
  const requests = new Set<Request>();
  let crash: string | undefined;
  page.on("request", (request) => AWAITED_REQUESTS.includes(request.resourceType()) && requests.add(request));
  page.on("requestfinished", (request) => requests.delete(request));
  page.on("requestfailed", (request) => requests.delete(request));
  page.on("pageerror", (error) => HYDRATION_MISMATCH.test(error.message) || (crash ??= `uncaught ${reasonOf(error)}`));
  await page.addInitScript(prepare);
  await page.goto(url.href, { waitUntil: "commit", timeout: 0 });

  let previous: { verdict: string; html?: string } | undefined;
  let finishedAt: number | undefined;
  let foreignAt: number | undefined;
  for (; ; await delay(POLL)) {
    const state = await page.evaluate(inspect);
    const now = performance.now();
    const found = objection(url, state);
    progress.waitingFor = state.waitingFor ?? "the page to come to rest";
    if (crash && !found) return { kind: "failed", reason: crash };
    foreignAt = state.foreign && !requests.size ? (foreignAt ?? now) : undefined;
    if (now - (foreignAt ?? now) > FOREIGN_AFTER) return { kind: "skipped", reason: "it does not allow capture" };
    if (state.waitingFor && !found) {
      previous = undefined;
      continue;
    }
    // Effects start queries and redirects just after a render, so only what is seen twice in a row counts.
    const drawn = found ? undefined : await page.evaluate(serialise);
    const current = { verdict: JSON.stringify(found ?? null), html: drawn?.html };
    finishedAt ??= now;
    if (previous?.verdict === current.verdict) {
      if (!drawn) return found!;
      if ((previous.html === drawn.html && !requests.size) || now - finishedAt > GRACE) {
        // The page had time to change between the look at its state and the copy.
        const after = await page.evaluate(inspect);
        if (!crash && !after.waitingFor && !objection(url, after)) return { kind: "page", ...drawn };
      }
    }
    previous = current;
  }
}

/** Opens an address as a new guest, and waits until it is clear what the page is. It never rejects. */
export async function capture(browser: Browser, url: URL, timeout: number): Promise<Capture> {
  const userAgent = `Mozilla/5.0 AppleWebKit/537.36 Chrome/${browser.version()} Safari/537.36 ${CAPTURE_AGENT}`;
  const progress = { waitingFor: "the server" };
  const signal = AbortSignal.timeout(timeout);
  const late = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  try {
    const known = await Promise.race([probe(url, userAgent, signal), late]);
    if (known) return known;
    // A context for each page: a cookie that one page sets must not make the browser somebody on the next.
    const context = await browser.newContext({ userAgent, serviceWorkers: "block", acceptDownloads: false });
    try {
      return await Promise.race([context.newPage().then((page) => watch(page, url, progress)), late]);
    } finally {
      await context.close();
    }
  } catch (error) {
    const reason = signal.aborted
      ? `still waiting for ${progress.waitingFor} after ${timeout / 1000} s`
      : reasonOf(error);
    return { kind: "failed", reason };
  }
}
