import { expect, test } from "vitest";
import { crawl } from "./crawl.ts";
import { summarise } from "../../../plugin/cli/snapshot/report.ts";

const ORIGIN = "https://site.test";
const page = (...links) => ({ kind: "page", html: "html", links });

async function run(pages, { job = {}, stored = [], refuse = "" } = {}) {
  const log = { opened: [], put: [], removed: [], mostAtOnce: 0 };
  let open = 0;
  const result = await crawl({
    job: { starts: [new URL(ORIGIN)], exclude: [], concurrency: 2, ...job },
    store: {
      pages: stored,
      maxPages: 10,
      put: async (path) => (path === refuse ? Promise.reject(new Error("The store is full.")) : log.put.push(path)),
      remove: async (path) => log.removed.push(path),
    },
    async capture(url) {
      log.opened.push(url.href.replace(ORIGIN, ""));
      log.mostAtOnce = Math.max(log.mostAtOnce, ++open);
      await Promise.resolve();
      open--;
      return typeof pages === "function" ? pages(url) : (pages[url.pathname] ?? page());
    },
    onPage() {},
  });
  return { ...log, ...summarise(result, 1) };
}

test("each page of the origin is opened once, two at a time", async () => {
  const elsewhere = [
    "http://site.test/x",
    "https://site.test:8/x",
    "https://site.test.example/x",
    "mailto:a@site.test",
  ];
  const odd = [`blob:${ORIGIN}/1`, "https://me:pw@site.test/x", `${ORIGIN}//x`, "http://", `/${"x".repeat(2048)}`];
  const { opened, mostAtOnce, text, ok } = await run({
    "/": page("/a", "/a#top", "/b?x=1&y=2", "/b?y=2&x=1", "/login?returnTo=/", ...elsewhere, ...odd),
    "/a": page("/", "/login?returnTo=/a", "/c"),
  });
  expect(opened).toEqual(["/", "/a", "/b?x=1&y=2", "/login", "/c"]);
  expect({ mostAtOnce, text, ok }).toEqual({ mostAtOnce: 2, text: "5 pages in 1.0 s: 5 stored.", ok: true });
});

test("a redirect is followed within the origin only", async () => {
  const { opened, put } = await run({
    "/": page("/old", "/out"),
    "/old": { kind: "redirect", to: `${ORIGIN}/new` },
    "/out": { kind: "redirect", to: "https://other.test/" },
  });
  expect({ opened, put }).toEqual({ opened: ["/", "/old", "/out", "/new"], put: ["/", "/new"] });
});

test("--exclude covers a path, all below it, and wildcards", async () => {
  const links = ["/shop", "/shop/1", "/shop?a=1", "/shopping", "/caf%C3%A9", "/a?sort=up", "/a?page=2", "/a.b", "/axb"];
  const { opened } = await run({ "/": page(...links) }, { job: { exclude: ["/shop", "/café", "/*sort=*", "/a.b"] } });
  expect(opened).toEqual(["/", "/shopping", "/a?page=2", "/axb"]);
});

test("--only opens neither links nor stored pages", async () => {
  expect((await run({ "/": page("/a") }, { job: { only: true }, stored: ["/b"] })).opened).toEqual(["/"]);
});

test("endless links stop at the limit, and the summary says so", async () => {
  const endless = (url) => page(`${url.pathname}x`);
  expect((await run(endless)).opened).toHaveLength(20);
  const { opened, text } = await run(endless, { job: { maxPages: 3 } });
  expect([opened.length, text]).toEqual([3, expect.stringContaining("Stopped at the limit, with 1 more found")]);
});

test("unlinked snapshots are checked: those no longer public go, and one that broke down stays", async () => {
  const pages = {
    "/private": { kind: "private", reason: "" },
    "/gone": { kind: "missing", reason: "" },
    "/moved": { kind: "redirect", to: `${ORIGIN}/` },
    "/down": { kind: "failed", reason: "status 503\u001b[2J" },
  };
  const { removed, put, text, ok } = await run(pages, { stored: [...Object.keys(pages), "/fine"] });
  expect({ removed, put, ok }).toEqual({ removed: ["/private", "/gone", "/moved"], put: ["/", "/fine"], ok: false });
  expect(text).toContain("Snapshots removed: 3.\nFailed: /down: status 503 [2J");
});

test("a refused upload fails that page alone", async () => {
  const { put, text, ok } = await run({ "/": page("/a") }, { refuse: "/" });
  expect([put, ok, text]).toEqual([["/a"], false, expect.stringContaining("Failed: /: The store is full.")]);
});

test("an app that does not allow capture fails the run, with the fix", async () => {
  const { text, ok } = await run({ "/": { kind: "skipped", reason: "" } });
  expect([ok, text]).toEqual([false, expect.stringContaining("layers({ snapshots: true })")]);
});
