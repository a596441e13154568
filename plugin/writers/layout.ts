import { createHash } from "node:crypto";

/** The folder of generated files, in the app directory. */
export const OUTPUT = ".layers";

/** The generated files that an app has one of, relative to that folder. */
export const FILES = {
  app: "app.ts",
  server: "app.server.ts",
  paths: "paths.ts",
  nav: "nav.ts",
  rules: "rules.ts",
  table: "table.ts",
  session: "session.ts",
} as const;

/** A route's file, without the extension. It depends on the name alone, and is its own on any file system. */
export function routeStem(name: string): string {
  const safe = name
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);
  const isKept = safe === name && !/^(con|prn|aux|nul|com\d|lpt\d)$/.test(name);
  return `routes/${isKept ? name : `${safe}_${createHash("sha256").update(name).digest("hex").slice(0, 10)}`}`;
}
