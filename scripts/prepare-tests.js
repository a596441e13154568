// Gets what the tests need besides the root's packages: a Chromium. With --matrix, also the packages in e2e/*/tools,
// and the servers that the matrix starts.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findChromium } from "../e2e/harness/chromium.js";
import { condaPrefix, lookForProgram } from "../e2e/harness/programs.js";

const root = path.join(import.meta.dirname, "..");
const isRoot = process.getuid?.() === 0;
const isDebian = existsSync("/etc/debian_version");

// Each package has the same name in Debian and in conda-forge.
const programsByPackage = {
  nginx: ["nginx"],
  "redis-server": ["redis-server"],
  postgresql: ["initdb", "postgres"],
};

function run([program, ...args], cwd = root) {
  console.log(`> ${[program, ...args].join(" ")}`);
  return new Promise((resolve) => {
    spawn(program, args, { cwd, stdio: "inherit", shell: process.platform === "win32" })
      .on("error", () => resolve(false))
      .on("close", (code) => resolve(code === 0));
  });
}

const asRoot = (...command) => run(isRoot ? command : ["sudo", "--non-interactive", ...command]);

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

async function installChromium() {
  const withApt = async () =>
    isDebian &&
    (await asRoot("apt-get", "update", "-qq")) &&
    asRoot("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium-headless-shell", "fonts-liberation");
  const withPlaywright = () => run(["npx", "playwright", "install", "--no-shell", "chromium"]);
  // Debian's package brings the libraries that a bare container lacks. Playwright's download needs no root.
  const ways = isRoot ? [withApt, withPlaywright] : [withPlaywright, withApt];
  for (const way of ways) if ((await way()) && findChromium()) return;
  fail("Chromium could not be installed. Install it, and put it on PATH or name it in CHROMIUM_PATH.");
}

function missingPackages() {
  return Object.keys(programsByPackage).filter((name) => !programsByPackage[name].every(lookForProgram));
}

async function installServers() {
  const withApt = (names) => isDebian && asRoot("sh", "scripts/install-debian-servers.sh", ...names);
  const withConda = (names) => {
    const verb = existsSync(path.join(condaPrefix, "conda-meta")) ? "install" : "create";
    return run([
      "micromamba",
      verb,
      "-y",
      "-q",
      "-p",
      condaPrefix,
      "--override-channels",
      "-c",
      "conda-forge",
      ...names,
    ]);
  };
  for (const way of [withApt, withConda]) {
    const names = missingPackages();
    if (names.length > 0) await way(names);
  }
  const names = missingPackages();
  if (names.length > 0) fail(`Could not install ${names.join(", ")}. Install them, and put their programs on PATH.`);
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

// One after the other, since apt allows one install at a time.
async function installPrograms(forMatrix) {
  if (!findChromium()) await installChromium();
  if (forMatrix) await installServers();
}

const forMatrix = process.argv.includes("--matrix");
const tools = forMatrix ? foldersIn(path.join(root, "e2e")).map((topic) => path.join(topic, "tools")) : [];
const folders = tools.flatMap((folder) => [folder, ...foldersIn(folder)]);
await Promise.all([installPrograms(forMatrix), ...folders.map(installTools)]);
