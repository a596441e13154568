import { chromium } from "@playwright/test";
import { findBrowser, isProgram } from "../../dist/runtime/crawler/crawl/browser.js";

// Chromium heeds only the last such list, so this one repeats what matters of Playwright's.
const disabledFeatures = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
  // Each test's window would load two pages for an address bar that nobody sees.
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxPopup",
];

/** Keeps Chromium from calling home, and from work that no test needs. */
export const chromiumFlags = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--disable-gpu",
  `--disable-features=${disabledFeatures.join()}`,
];

/**
 * The browser for the tests: `CHROMIUM_PATH`, else one on `PATH`, else Playwright's own. `undefined` if there is none.
 * @returns {string | undefined}
 */
export function findChromium() {
  return findBrowser(process.env) ?? [chromium.executablePath()].find(isProgram);
}
