import { version } from "vite";
import { setupError } from "./check-setup.ts";

/** Throws if the app's Vite is older than 6.3, which brought the filters that our plugins' hooks rely on. */
export function checkViteVersion(): void {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major > 6 || (major === 6 && minor >= 3)) return;
  throw setupError(
    `react-layers needs Vite 6.3 or later, and this app has ${version}. Run: npm install -D vite@latest`,
  );
}
