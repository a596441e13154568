import { defineConfig, devices } from "@playwright/test";
import { chromiumFlags, findChromium } from "./e2e/harness/chromium.js";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  testIgnore: "**/.tmp/**",
  forbidOnly: Boolean(process.env.CI),
  retries: 0,
  workers: 2,
  // A test may build an app, on a machine that is busy with other work.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    // Headless Chromium's own name marks it as a crawler, and crawlers are never streamed to.
    userAgent: devices["Desktop Chrome"].userAgent,
    actionTimeout: 60_000,
    navigationTimeout: 90_000,
    launchOptions: { executablePath: findChromium(), args: chromiumFlags },
  },
});
