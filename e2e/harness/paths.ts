import path from "node:path";

/** The checkout. */
export const repoRoot = path.resolve(import.meta.dirname, "../..");

/** Holds the copies of apps. It is inside the checkout, so that a copy finds the checkout's packages. */
export const tmpRoot = path.join(repoRoot, "e2e/.tmp");
