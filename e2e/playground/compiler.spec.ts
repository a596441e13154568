import { expect, open } from "../harness/index.ts";
import { inEachMode, items } from "./playground.ts";

// data.spec.ts and state.spec.ts run on the same build, and cover page data, mutations and MetaPlate.
inEachMode((test, mode) => {
  if (mode !== "compiled") return;

  test("the React Compiler compiled the pages and the readers", async ({ app, request }) => {
    await expect(await request.get("/probe")).toBeOK();
    const compiled = (await app.read("compiled.txt")).split("\n");
    const probes = ["probe.tsx Selected", "probe.tsx Snapshot", "probe.tsx Queried"];
    const pages = ["person.tsx PersonPage", "board.tsx Row", "dashboard.tsx Dashboard", "more.tsx More"];
    expect(compiled).toEqual(expect.arrayContaining([...probes, ...pages]));

    const chunks = Object.values(await app.readAll("build/client/assets"));
    expect(chunks.find((text) => text.includes("Readers"))).toContain("react.memo_cache_sentinel");
  });

  test("plain usePub, selectors, snapshots and query hooks all update", async ({ page }) => {
    await open(page, "/probe");
    await expect(items(page, "Readers")).toHaveText(["plain a", "selector a", "snapshot a", "query a"]);
    await page.getByRole("button", { name: "Add" }).click();
    await expect(items(page, "Readers")).toHaveText(["plain ab", "selector ab", "snapshot ab", "query ab"]);
  });
});
