import type { CrawlResult, Outcome } from "../../../runtime/crawler/crawl/crawl.ts";

const KINDS = ["stored", "private", "redirect", "missing", "skipped", "failed"] as const;

/** Text from a page or a server, without the characters that would steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** The line that is printed when a page is done. */
export function progressLine({ path, kind, detail, removed }: Outcome, done: number, found: number): string {
  const note = printable(detail).slice(0, 300) + (removed ? "; snapshot removed" : "");
  return `[${done}/${found}] ${kind.padEnd(8)} ${path} (${note})`;
}

/** The closing lines, and whether the run counts as a success. */
export function summarise({ outcomes, unvisited }: CrawlResult, seconds: number): { text: string; ok: boolean } {
  const withKind = (kind: Outcome["kind"]): Outcome[] => outcomes.filter((outcome) => outcome.kind === kind);
  const shownKinds = KINDS.filter((kind) => kind === "stored" || withKind(kind).length);
  const counts = shownKinds.map((kind) => `${withKind(kind).length} ${kind}`);
  const removed = outcomes.filter((outcome) => outcome.removed).length;
  const pages = `${outcomes.length} ${outcomes.length === 1 ? "page" : "pages"}`;
  const lines = [`${pages} in ${seconds.toFixed(1)} s: ${counts.join(", ")}.`];
  if (removed) lines.push(`Snapshots removed: ${removed}.`);
  if (unvisited) lines.push(`Stopped at the limit, with ${unvisited} more found. Raise --max-pages, or use --exclude.`);
  for (const { path, detail } of withKind("failed")) lines.push(`Failed: ${path}: ${printable(detail).slice(0, 300)}`);
  const didNothing = !withKind("stored").length && !removed;
  if (didNothing && withKind("skipped").length) {
    lines.push(
      "Nothing was stored. Build the app with layers({ snapshots: true }), or call allowCapture() in data mode.",
    );
  }
  return { text: lines.join("\n"), ok: !didNothing && !withKind("failed").length };
}
