// Gets what the tests need besides the root's packages: a Chromium, and the packages in e2e/*/tools.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findChromium } from "../e2e/harness/chromium.js";

const root = path.join(import.meta.dirname, "..");

function run([program, ...args], cwd = root) {
  console.log(`> ${[program, ...args].join(" ")}`);
  return spawnSync(program, args, { cwd, stdio: "inherit", shell: process.platform === "win32" }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function installChromium() {
  const isRoot = process.getuid?.() === 0;
  const asRoot = (...command) => run(isRoot ? command : ["sudo", "--non-interactive", ...command]);
  const withApt = () =>
    existsSync("/etc/debian_version") &&
    asRoot("apt-get", "update", "-qq") &&
    asRoot("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium-headless-shell", "fonts-liberation");
  const withPlaywright = () => run(["npx", "playwright", "install", "--no-shell", "chromium"]);
  // Debian's package brings the libraries that a bare container lacks. Playwright's download needs no root.
  const ways = isRoot ? [withApt, withPlaywright] : [withPlaywright, withApt];
  if (!ways.some((way) => way() && findChromium())) {
    fail("Chromium could not be installed. Install it, and put it on PATH or name it in CHROMIUM_PATH.");
  }
}

function foldersIn(folder) {
  const items = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return items.filter((item) => item.isDirectory()).map(({ name }) => path.join(folder, name));
}

// These stay out of the root, since one of them is another Node, and others are other versions of our peers.
function installTools(folder) {
  const lock = path.join(folder, "package-lock.json");
  if (!existsSync(lock)) return;
  const stamp = path.join(folder, "node_modules/.installed");
  const version = createHash("sha256").update(readFileSync(lock)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === version) return;
  if (!run(["npm", "ci", "--no-audit", "--no-fund"], folder)) fail(`npm ci failed in ${path.relative(root, folder)}.`);
  writeFileSync(stamp, version);
}

if (!findChromium()) installChromium();
for (const topic of foldersIn(path.join(root, "e2e"))) {
  const tools = path.join(topic, "tools");
  [tools, ...foldersIn(tools)].forEach(installTools);
}
