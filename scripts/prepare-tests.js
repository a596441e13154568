// Gets what the tests need besides the root's packages: a Chromium, and the packages in e2e/*/tools.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findChromium } from "../e2e/harness/chromium.js";

const root = path.join(import.meta.dirname, "..");

function run([program, ...args], cwd = root) {
  console.log(`> ${[program, ...args].join(" ")}`);
  return new Promise((resolve) => {
    spawn(program, args, { cwd, stdio: "inherit", shell: process.platform === "win32" })
      .on("error", () => resolve(false))
      .on("close", (code) => resolve(code === 0));
  });
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

async function installChromium() {
  const isRoot = process.getuid?.() === 0;
  const asRoot = (...command) => run(isRoot ? command : ["sudo", "--non-interactive", ...command]);
  const withApt = async () =>
    existsSync("/etc/debian_version") &&
    (await asRoot("apt-get", "update", "-qq")) &&
    asRoot("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium-headless-shell", "fonts-liberation");
  const withPlaywright = () => run(["npx", "playwright", "install", "--no-shell", "chromium"]);
  // Debian's package brings the libraries that a bare container lacks. Playwright's download needs no root.
  const ways = isRoot ? [withApt, withPlaywright] : [withPlaywright, withApt];
  for (const way of ways) if ((await way()) && findChromium()) return;
  fail("Chromium could not be installed. Install it, and put it on PATH or name it in CHROMIUM_PATH.");
}

function foldersIn(folder) {
  const items = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return items.filter((item) => item.isDirectory()).map(({ name }) => path.join(folder, name));
}

// These stay out of the root, since one of them is another Node, and others are other versions of our peers.
async function installTools(folder) {
  const lock = path.join(folder, "package-lock.json");
  if (!existsSync(lock)) return;
  const stamp = path.join(folder, "node_modules/.installed");
  const version = createHash("sha256").update(readFileSync(lock)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === version) return;
  if (await run(["npm", "ci", "--no-audit", "--no-fund"], folder)) writeFileSync(stamp, version);
  else fail(`npm ci failed in ${path.relative(root, folder)}.`);
}

const tools = foldersIn(path.join(root, "e2e")).map((topic) => path.join(topic, "tools"));
const folders = tools.flatMap((folder) => [folder, ...foldersIn(folder)]);
await Promise.all([findChromium() || installChromium(), ...folders.map(installTools)]);
