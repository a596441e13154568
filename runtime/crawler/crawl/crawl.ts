import { pagePath } from "../serve/protocol.ts";
import type { Job } from "./job.ts";
import type { Capture } from "./capture.ts";
import { createFrontier } from "./frontier.ts";
import { reasonOf } from "./reason.ts";
import type { RemoteStore } from "./remote-store.ts";

/** What became of one page. */
export interface Outcome {
  path: string;
  kind: Exclude<Capture["kind"], "page"> | "stored";
  detail: string;
  /** Its earlier snapshot was deleted. */
  removed?: boolean;
}

/** What a crawl works with. */
export interface Crawl {
  job: Pick<Job, "starts" | "only" | "exclude" | "maxPages" | "concurrency">;
  store: RemoteStore;
  capture: (url: URL) => Promise<Capture>;
  /** Told of each page, with how many are done and how many are known. */
  onPage: (outcome: Outcome, done: number, found: number) => void;
}

/** What a crawl did. */
export interface CrawlResult {
  outcomes: Outcome[];
  /** How many pages were found beyond the limit. */
  unvisited: number;
}

/** Captures the starting pages, all that they lead to, and all that have a snapshot, and updates the store. */
export async function crawl({ job, store, capture, onPage }: Crawl): Promise<CrawlResult> {
  const { origin } = job.starts[0]!;
  const { pages, add } = createFrontier(origin, job.exclude);
  // Room for pages that are not stored, and still an end to a calendar that links on for ever.
  const limit = job.maxPages ?? 2 * store.maxPages;
  const stored = new Set(store.pages);
  const outcomes: Outcome[] = [];
  for (const { href } of job.starts) add(href);
  // A page that has turned private is often no longer linked, and its snapshot must go all the same.
  if (!job.only) store.pages.forEach(add);

  async function captureAndStore(url: URL, path: string): Promise<Outcome> {
    const result = await capture(url);
    if (result.kind === "page") {
      if (!job.only) result.links.forEach(add);
      await store.put(path, result.html);
      return { path, kind: "stored", detail: `${(Buffer.byteLength(result.html) / 1000).toFixed(1)} kB` };
    }
    if (result.kind === "redirect" && !job.only) add(result.to);
    const detail = result.kind === "redirect" ? `to ${result.to.replace(`${origin}/`, "/")}` : result.reason;
    // A breakdown may pass, so the last good snapshot stays until it expires.
    const removed = stored.has(path) && result.kind !== "failed" && result.kind !== "skipped";
    if (removed) await store.remove(path);
    return { path, kind: result.kind, detail, removed };
  }

  const running = new Set<Promise<void>>();
  let next = 0;
  for (;;) {
    while (running.size < job.concurrency && next < Math.min(pages.length, limit)) {
      const url = pages[next++]!;
      const path = pagePath(url);
      const task = captureAndStore(url, path)
        .catch((error: unknown): Outcome => ({ path, kind: "failed", detail: reasonOf(error) }))
        .then((outcome) => {
          running.delete(task);
          outcomes.push(outcome);
          onPage(outcome, outcomes.length, Math.min(pages.length, limit));
        });
      running.add(task);
    }
    if (!running.size) return { outcomes, unvisited: pages.length - next };
    await Promise.race(running);
  }
}
