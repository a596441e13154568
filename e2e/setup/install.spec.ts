import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, open, repoRoot, startCommand, startServer, test } from "../harness/index.ts";
import { npmFlags, packTarball, templatePackages } from "../harness/install.ts";
import { from } from "./source.ts";

const pnpm = path.join(import.meta.dirname, "tools/node_modules/.bin/pnpm");

// Nothing of the checkout may help: neither its programs nor, by lying above the app, its packages.
const env = {
  PATH: process.env.PATH.split(path.delimiter)
    .filter((dir) => !dir.startsWith(repoRoot))
    .join(path.delimiter),
};
let outside;
test.beforeEach(() => void (outside = fs.mkdtempSync(path.join(tmpdir(), "layers-install-"))));
test.afterEach(() => fs.rmSync(outside, { recursive: true, force: true }));

async function run(command, cwd) {
  const { code, output } = await startCommand(command, cwd, env).ended;
  expect(code, output).toBe(0);
}

function copyCheckout() {
  const copy = path.join(outside, "checkout");
  const sources = fs
    .readdirSync(repoRoot)
    .filter((name) => /^(runtime|plugin|LICENSE|README.md|.*\.json|\.gitignore)$/.test(name));
  for (const name of sources) fs.cpSync(path.join(repoRoot, name), path.join(copy, name), { recursive: true });
  return copy;
}

function gitUrl() {
  const copy = copyCheckout();
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd: copy });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Copy");
  return `git+${pathToFileURL(copy)}`;
}

function freshApp() {
  const app = path.join(outside, "my app");
  for (const source of [path.join(repoRoot, "e2e/harness/template"), from]) fs.cpSync(source, app, { recursive: true });
  fs.writeFileSync(path.join(app, "package.json"), JSON.stringify({ type: "module", dependencies: templatePackages }));
  return app;
}

const ways = {
  "npm, from a tarball": async () => ["npm", "install", ...npmFlags, await packTarball(outside)],
  "npm, from a git URL": () => ["npm", "install", ...npmFlags, gitUrl()],
  "pnpm's strict layout, from a tarball": async () => [
    pnpm,
    "add",
    "--prefer-offline",
    "--config.hoist=false",
    await packTarball(outside),
  ],
};

for (const [way, installCommand] of Object.entries(ways)) {
  test(`a fresh app builds, type-checks and serves: ${way}`, { tag: "@matrix" }, async ({ page }) => {
    test.setTimeout(600_000);
    const app = freshApp();
    await run(await installCommand(), app);
    for (const optional of ["unstorage", "dompurify", "jsdom", "playwright-core"]) {
      expect(fs.existsSync(path.join(app, "node_modules", optional)), optional).toBe(false);
    }
    const bin = (name) => path.join(app, "node_modules/.bin", name);
    await run([bin("react-layers"), "check"], app);
    await run([bin("react-router"), "build"], app);
    await run([bin("react-router"), "typegen"], app);
    await run([bin("tsc")], app);
    const commands = [[bin("react-router-serve"), "build/server/index.js"]];
    // The dev server resolves packages in ways of its own, which a strict layout puts to the test.
    if (way.startsWith("pnpm"))
      commands.push((port) => [bin("react-router"), "dev", "--host", "127.0.0.1", "--port", `${port}`]);
    for (const command of commands) {
      const server = await startServer(command, app, env);
      try {
        expect(await (await open(page, `${server.url}/people/1`)).text()).toContain("<h1>Leia</h1>");
        await open(page, server.url);
        await page.getByRole("link", { name: "Second person" }).click();
        await expect(page.getByRole("heading")).toHaveText("Luke");
        await page.goto("about:blank");
      } finally {
        await server.stop();
      }
    }
  });
}
