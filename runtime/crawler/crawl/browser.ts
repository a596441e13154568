import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";
import { importPeer } from "../serve/optional-peer.ts";
import { reasonOf } from "./reason.ts";

// The headless shell comes first, since it is the lightest.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];

/** Whether there is a file at this path that may be run. */
export function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The browser that CHROMIUM_PATH names, or else the first on PATH. With neither, Playwright uses its own. */
export function findBrowser({ CHROMIUM_PATH, PATH = "" }: NodeJS.ProcessEnv): string | undefined {
  if (CHROMIUM_PATH) {
    if (isProgram(CHROMIUM_PATH)) return CHROMIUM_PATH;
    throw new Error(`CHROMIUM_PATH is "${CHROMIUM_PATH}", which is not a program. Point it at Chromium or Chrome.`);
  }
  const suffix = process.platform === "win32" ? ".exe" : "";
  const directories = PATH.split(delimiter).filter(Boolean);
  return NAMES.flatMap((name) => directories.map((directory) => join(directory, name + suffix))).find(isProgram);
}

/** Starts a headless browser, with the token kept out of its environment. */
export async function launchBrowser(env: NodeJS.ProcessEnv, token: string): Promise<Browser> {
  type Playwright = typeof import("playwright-core");
  const executablePath = findBrowser(env);
  const { chromium } = await importPeer<Playwright>("playwright-core", "drive a browser", "--save-dev playwright-core");
  try {
    return await chromium.launch({
      executablePath,
      env: Object.fromEntries(Object.entries(env).filter(([, value]) => !value?.includes(token))),
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
    });
  } catch (cause) {
    const fix = "Set CHROMIUM_PATH to Chromium or Chrome, or run: npx playwright-core install chromium";
    throw new Error(`The browser did not start (${reasonOf(cause)}). ${fix}`, { cause });
  }
}
