import { createHash } from "node:crypto";
import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { site } from "./site.fixture.ts";

vi.mock("node:fs/promises", async (original) => {
  const real = await original();
  return { ...real, writeFile: vi.fn(real.writeFile) };
});

const hash = (path) => createHash("sha256").update(path).digest("hex");
const at = (now) => vi.spyOn(Date, "now").mockReturnValue(now);

async function directory() {
  const made = await mkdtemp(join(tmpdir(), "snapshots-"));
  onTestFinished(() => rm(made, { recursive: true }));
  return made;
}

afterEach(() => vi.restoreAllMocks());

test("a page is one file in the documented format, and outlives its server", async () => {
  const storage = await directory();
  at(1000);
  await site({ storage, maxAge: 50 }).put("/../a", "stored");
  expect(await readdir(storage, { recursive: true })).toEqual(["snapshots", join("snapshots", hash("/a"))]);
  expect(JSON.parse(await readFile(join(storage, "snapshots", hash("/a")), "utf8"))).toEqual({
    version: 1,
    path: "/a",
    html: '<!DOCTYPE html><html><head><meta charset="utf-8"></head><body>stored</body></html>',
    capturedAt: 1000,
    expiresAt: 1050,
  });
  expect(await site({ storage }).text("/a")).toContain("stored");
});

test("a disk that fills up in mid-write leaves the stored page whole", async () => {
  const storage = await directory();
  const { put, text } = site({ storage });
  await put("/a", "first");
  writeFile.mockImplementationOnce(async (file, value) => {
    await writeFile(file, value.slice(0, 20));
    throw new Error("ENOSPC");
  });
  expect((await put("/a", "second")).status).toBe(500);
  expect(await text("/a")).toContain("first");
  expect(await readdir(storage)).toEqual(["snapshots"]);
});

test("a page expires, sooner if maxAge was lowered since, and an upload renews it", async () => {
  const { put, text, storage } = site({ maxAge: 100 });
  at(0);
  await put("/a", "stored");
  at(99);
  expect(await text("/a")).toContain("stored");
  expect(await site({ storage, maxAge: 99 }).text("/a")).toBe("the app");
  at(100);
  expect([await text("/a"), await site({ storage }).text("/a")]).toEqual(["the app", "the app"]);
  await put("/a", "renewed");
  expect(await text("/a")).toContain("renewed");
});

test("a full store refuses new pages, replaces known ones, and reuses expired places", async () => {
  const { put, storage } = site({ maxPages: 2, maxAge: 100 });
  at(0);
  const answers = await Promise.all(["/a", "/b", "/c", "/d"].map((path) => put(path, "stored")));
  expect(answers.map(({ status }) => status).sort()).toEqual([204, 204, 507, 507]);
  expect(await answers.find(({ ok }) => !ok).text()).toMatch(/limit is 2 pages/);
  at(50);
  expect((await put(["/a", "/b", "/c", "/d"][answers.findIndex(({ ok }) => ok)], "again")).status).toBe(204);
  at(100);
  expect([(await put("/e", "new")).status, (await put("/f", "new")).status]).toEqual([204, 507]);
  expect(await storage.getKeys()).toHaveLength(2);
});

test("damaged records and those of another version are not served; only the damaged are swept", async () => {
  const { storage, text, send } = site();
  const record = { version: 1, html: "stored", capturedAt: Date.now(), expiresAt: Date.now() + 1e6 };
  await storage.setItem(`snapshots:${hash("/cut")}`, '{"version":1,"ht');
  await storage.setItem(`snapshots:${hash("/odd")}`, { ...record, path: "/odd", html: 7 });
  await storage.setItem(`snapshots:${hash("/newer")}`, { ...record, path: "/newer", version: 2 });
  await storage.setItem("snapshots:not-ours", "kept");
  for (const path of ["/cut", "/odd", "/newer"]) expect(await text(path)).toBe("the app");
  expect((await (await send("GET", "")).json()).pages).toEqual([]);
  expect(await storage.getKeys()).toEqual([`snapshots:${hash("/newer")}`, "snapshots:not-ours"]);
});

test("while the store is down crawlers get the app, and its error reaches the log alone", async () => {
  const { storage, put, text, onError } = site();
  const error = new Error("redis://user:password@store is down");
  const down = vi.spyOn(storage, "getItem").mockRejectedValue(error);
  expect(await text("/a")).toBe("the app");
  const response = await put("/a", "stored");
  expect([response.status, await response.text()]).toEqual([500, "The server failed. Its log has the cause."]);
  expect(onError.mock.calls).toEqual([[error], [error]]);
  down.mockRestore();
  expect((await put("/a", "stored")).status).toBe(204);
});
