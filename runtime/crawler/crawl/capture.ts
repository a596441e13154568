import { setTimeout as delay } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Browser, Page, Request } from "playwright-core";
import { readRenderState } from "../../compat/fiber-tree.ts";
import { CAPTURE_AGENT, pagePath } from "../serve/protocol.ts";
import { inspect, type PageState, prepare, serialise } from "./in-page.ts";
import { reasonOf } from "./reason.ts";

/** What came of opening an address. */
export type Capture =
  | { kind: "page"; html: string; links: string[] }
  | { kind: "redirect"; to: string }
  | { kind: "private" | "missing" | "skipped" | "failed"; reason: string };

const POLL_MS = 50;
// How long a finished page may go on changing or fetching by itself, as a clock or a long poll does for ever.
const GRACE_MS = 3000;
// How long a loaded page must have fetched nothing before it is taken for no part of the app.
const FOREIGN_AFTER_MS = 1000;
const AWAITED_REQUESTS = ["fetch", "xhr", "script", "stylesheet"];
// React renders such a page again by itself, and correctly.
const HYDRATION_MISMATCH = /React error #(418|423|425)\b|Hydration failed/;

function byStatus(status: number | undefined, reason: string): Capture {
  if (status === 401 || status === 403) return { kind: "private", reason };
  return { kind: status === 404 || status === 410 ? "missing" : "failed", reason };
}

// Fetches the address without a browser, which would follow a redirect to any origin and download what is no page.
// It gives nothing if the address is a page.
async function preflight(url: URL, userAgent: string, signal: AbortSignal): Promise<Capture | undefined> {
  const sent = { "User-Agent": userAgent, Accept: "text/html,*/*" };
  const { status, headers, body } = await fetch(url, { headers: sent, redirect: "manual", signal });
  await body?.cancel();
  const location = headers.get("Location");
  if (status >= 300 && status < 400 && location) return { kind: "redirect", to: new URL(location, url).href };
  if (status !== 200) return byStatus(status, `status ${status}`);
  if (!/^text\/html\b/i.test(headers.get("Content-Type") ?? "")) return { kind: "skipped", reason: "not HTML" };
}

/** Why a page in this state is not to be stored, if that is clear already. */
function reasonNotToStore(url: URL, state: PageState): Capture | undefined {
  if (state.private) return { kind: "private", reason: "its route has a guard" };
  if (state.signedIn) {
    return { kind: "failed", reason: "the session function took the browser for a signed-in visitor" };
  }
  if (state.waitingFor && !state.leaving) return;
  const now = new URL(state.address);
  if (now.origin !== url.origin || pagePath(now) !== pagePath(url)) return { kind: "redirect", to: now.href };
  if (state.leaving) return { kind: "failed", reason: "it reloads itself, as it does when a script is missing" };
  // A breakdown outweighs a 404 beside it, since only the 404 would remove the stored page.
  const failures = (state.failures ?? []).map(({ status, message }) => byStatus(status, message));
  return failures.find(({ kind }) => kind === "failed") ?? failures[0];
}

function readState(page: Page): Promise<PageState> {
  return page.evaluate(`(${inspect})(${readRenderState})`);
}

/** What the browser says of a page. It changes while the page runs. */
interface Activity {
  openRequests: Set<Request>;
  /** The first uncaught error. */
  crash?: string;
}

function trackActivity(page: Page): Activity {
  const activity: Activity = { openRequests: new Set() };
  page.on("request", (request) => {
    if (AWAITED_REQUESTS.includes(request.resourceType())) activity.openRequests.add(request);
  });
  page.on("requestfinished", (request) => activity.openRequests.delete(request));
  page.on("requestfailed", (request) => activity.openRequests.delete(request));
  page.on("pageerror", (error) => {
    if (!HYDRATION_MISMATCH.test(error.message)) activity.crash ??= `uncaught ${reasonOf(error)}`;
  });
  return activity;
}

/** Opens a page, and looks at it again and again until it is finished or is not to be stored. */
async function pollPage(page: Page, url: URL, progress: { waitingFor: string }): Promise<Capture> {
  const activity = trackActivity(page);
  await page.addInitScript(prepare);
  await page.goto(url.href, { waitUntil: "commit", timeout: 0 });

  // Effects start queries and redirects just after a render, so only what two looks in a row agree on counts.
  let lastLook: Capture | undefined;
  let finishedSince: number | undefined;
  let foreignSince: number | undefined;
  for (; ; await delay(POLL_MS)) {
    const state = await readState(page);
    const now = performance.now();
    const previous = lastLook;
    lastLook = reasonNotToStore(url, state);
    progress.waitingFor = state.waitingFor ?? "the page to come to rest";
    if (lastLook) {
      if (isDeepStrictEqual(lastLook, previous)) return lastLook;
      continue;
    }
    if (activity.crash) return { kind: "failed", reason: activity.crash };

    foreignSince = state.foreign && !activity.openRequests.size ? (foreignSince ?? now) : undefined;
    if (foreignSince !== undefined && now - foreignSince > FOREIGN_AFTER_MS) {
      return { kind: "skipped", reason: "it does not allow capture" };
    }
    if (state.waitingFor) continue;

    finishedSince ??= now;
    lastLook = { kind: "page", ...(await page.evaluate(serialise)) };
    if (previous?.kind !== "page") continue;
    const isAtRest = previous.html === lastLook.html && !activity.openRequests.size;
    if (!isAtRest && now - finishedSince <= GRACE_MS) continue;
    // The page had time to change between the look at its state and the copy.
    const after = await readState(page);
    if (!activity.crash && !after.waitingFor && !reasonNotToStore(url, after)) return lastLook;
  }
}

/** Opens an address as a new guest, and waits until it is clear what the page is. It never rejects. */
export async function capture(browser: Browser, url: URL, timeout: number): Promise<Capture> {
  const userAgent = `Mozilla/5.0 AppleWebKit/537.36 Chrome/${browser.version()} Safari/537.36 ${CAPTURE_AGENT}`;
  const progress = { waitingFor: "the server" };
  const signal = AbortSignal.timeout(timeout);
  const timedOut = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  try {
    const withoutBrowser = await Promise.race([preflight(url, userAgent, signal), timedOut]);
    if (withoutBrowser) return withoutBrowser;
    // A context for each page: a cookie that one page sets must not make the browser somebody on the next.
    const context = await browser.newContext({ userAgent, serviceWorkers: "block", acceptDownloads: false });
    try {
      return await Promise.race([context.newPage().then((page) => pollPage(page, url, progress)), timedOut]);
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
