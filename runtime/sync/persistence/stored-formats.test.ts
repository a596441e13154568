// @vitest-environment jsdom
// The files in stored-formats/ are in people's browsers. Never edit one: a new format gets a new file.
import { readFileSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { fromRecord, usableBy } from "./entry-records.ts";
import { noteOutdated, readOutdated } from "./outdated-note.ts";
import { ada, loadPage } from "./tab.fixture.ts";

const fixture = (name) => readFileSync(path.join(import.meta.dirname, "stored-formats", `${name}.json`), "utf8");
const entry = JSON.parse(fixture("entry-1"));
const date = new Date("2026-01-02T03:04:05Z");

afterEach(() => {
  vi.useRealTimers();
  localStorage.clear();
  sessionStorage.clear();
});

async function openCart(session) {
  const { createPub, persist, snapshot } = await loadPage(session);
  return snapshot(persist(createPub({ items: [], coupon: "" }), { name: "cart", version: 2 }));
}

test("a pub's record of format 1 opens", async () => {
  localStorage.setItem("react-layers:pub:id=ada:cart", fixture("pub-1"));
  expect(await openCart(ada)).toEqual({
    items: [{ id: 1, name: "Tea" }],
    since: date,
    seen: new Set(["intro"]),
    stock: new Map([["Tea", 3]]),
    total: 12n,
  });
});

test("the note of a tab's visitor of format 1 opens", async () => {
  localStorage.setItem("react-layers:pub:id=ada:cart", fixture("pub-1"));
  sessionStorage.setItem("react-layers:visitor", fixture("visitor-1"));
  await openCart(null);
  expect(localStorage).toHaveLength(0);
});

test("an entry of format 1 opens, for its visitor and for a week", () => {
  vi.setSystemTime(+date + 5000);
  expect(usableBy('["ada",["crew"]]')(entry)).toBe(true);
  expect(usableBy('["ada",[]]')(entry)).toBe(false);
  const seed = { payload: { name: "Oslo", founded: date }, age: 5000, tags: ["port:1"] };
  expect(fromRecord(entry)).toEqual({ args: [{ id: "1" }], seed });
  for (const time of [+date + 7 * 86_400_000, +date - 1]) {
    vi.setSystemTime(time);
    expect(usableBy(entry.visitor)(entry)).toBe(false);
  }
});

test("the note of outdated entries of format 1 opens, and forgets no write when it is full", () => {
  localStorage.setItem("react-layers:outdated", fixture("outdated-1"));
  expect(readOutdated()(entry.savedAt, ["port:1"])).toBe(false);
  expect(readOutdated()(entry.savedAt, ["port:2"])).toBe(true);
  expect(readOutdated()(1767323000000, [])).toBe(true);
  noteOutdated(Array.from({ length: 200 }, (_, index) => `tag:${index}`));
  expect(localStorage.getItem("react-layers:outdated")).not.toContain("port:2");
  expect(readOutdated()(entry.savedAt, ["port:2"])).toBe(true);
});
