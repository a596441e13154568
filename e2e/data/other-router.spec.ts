import { build } from "esbuild";
import { existsSync } from "node:fs";
import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { expect, recordRequests, repoRoot, startCommand, test } from "../harness/index.ts";
import { serveFolder } from "../harness/server.ts";
import { toolsFolder } from "./tools.ts";

// Node and TypeScript look for packages in every folder above, so this app stands outside the checkout.
let dir: string;

async function install(name: string): Promise<void> {
  const target = path.join(dir, "node_modules", name);
  if (existsSync(target)) return;
  const homes = [toolsFolder(), path.join(repoRoot, "node_modules")].map((folder) => path.join(folder, name));
  if (name === "react-layers") {
    for (const part of ["package.json", "dist"]) {
      await fs.cp(path.join(repoRoot, part), path.join(target, part), { recursive: true });
    }
  } else {
    await fs.cp(
      homes.find((home) => existsSync(home))!,
      target,
      { recursive: true },
    );
  }
  // As a package manager does: the dependencies, and the peers that are not optional.
  const manifest = JSON.parse(await fs.readFile(path.join(target, "package.json"), "utf8"));
  const peers = Object.keys(manifest.peerDependencies ?? {}).filter((peer) => !manifest.peerDependenciesMeta?.[peer]);
  for (const needed of [...Object.keys(manifest.dependencies ?? {}), ...peers]) await install(needed);
}

const run = (...command: string[]) => startCommand(command, dir, { NODE_PATH: undefined }).ended;

test.describe("without React Router", { tag: "@matrix" }, () => {
  test.beforeAll(async () => {
    dir = await fs.mkdtemp(path.join(os.tmpdir(), "other-router-"));
    await fs.cp(path.join(import.meta.dirname, "other-router"), dir, { recursive: true });
    for (const name of ["react-layers", "@tanstack/react-router", "@types/react-dom"]) await install(name);
  });

  test.afterAll(() => fs.rm(dir, { recursive: true }));

  test("Node loads react-layers/pub where React Router cannot be found", async () => {
    const load = (name: string) => run("node", "--input-type=module", "--eval", `import "${name}"`);
    expect(await load("react-layers/pub")).toMatchObject({ code: 0, output: "" });
    expect((await load("react-layers")).output).toContain("Cannot find package 'react-router'");
  });

  test("its types need no React Router", async () => {
    const { code, output } = await run("tsc", "--listFiles");
    expect(code, output).toBe(0);
    const files = output.trim().split("\n");
    expect(files).toContainEqual(expect.stringContaining("react-layers/dist/runtime/standalone.d.ts"));
    const own = await fs.realpath(dir);
    expect(files.filter((file) => !file.startsWith(own) && !/\/typescript\/lib\/lib\./.test(file))).toEqual([]);
  });

  test("pubs, queries and MetaPlate work in a TanStack Router app", async ({ page, errors }) => {
    errors.allow("status of 409");
    await build({ absWorkingDir: dir, entryPoints: ["main.tsx"], outfile: "main.js", bundle: true, format: "esm" });
    const server = await serveFolder(dir);
    let refuse!: () => void;
    const refused = new Promise<void>((resolve) => (refuse = resolve));
    const characters = ["Luke", "Leia"].map((name, id) => ({ id, name }));
    await page.route("**/api/films/1", async (route) => {
      if (route.request().method() === "GET") return route.fulfill({ json: { title: "A New Hope", characters } });
      await refused;
      await route.fulfill({ status: 409 });
    });
    const requests = recordRequests(page, /\/api\//);
    try {
      await page.goto(`${server.url}/films/1`);
      await expect(page.getByRole("listitem")).toHaveText(["Luke", "Leia"]);
      await page.getByRole("button", { name: "Leia" }).click();
      await page.getByRole("link", { name: "Home" }).click();
      await expect(page.getByRole("heading")).toHaveText("Home");
      await page.getByRole("link", { name: "Film" }).click();
      await page.getByRole("button", { name: "Luke" }).click();
      await expect(page.getByRole("status")).toHaveText("Leia, Luke");

      await page.getByRole("button", { name: "Retitle" }).click();
      await expect(page.getByRole("heading")).toHaveText("Renamed");
      refuse();
      await expect(page.getByRole("heading")).toHaveText("A New Hope");
      expect(requests).toEqual(["GET /api/films/1", "PUT /api/films/1"]);
    } finally {
      await server.stop();
    }
  });
});
