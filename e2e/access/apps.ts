import type { Page } from "@playwright/test";
import { press, ranInBrowser, ranOnServer } from "../guards/apps.ts";
import { type AppSource, eachMode, modes, replace } from "../harness/index.ts";
import { moveToRouter8 } from "../modes/variants.ts";

const shared = ["app/record.ts", "app/api/ran.ts", "app/pages/failure.tsx", "app/pages/page.tsx"];

/** The fixture, with the guard fixture's record of what has run. */
export const source: AppSource = {
  from: new URL("./fixture", import.meta.url),
  include: Object.fromEntries(shared.map((file) => [file, new URL(`../guards/fixture/${file}`, import.meta.url)])),
  files: { "app/root.tsx": replace("\nexport", 'import "./lab/queries.ts";\n\nexport') },
};

/** Declares the same specs for a build, the dev server, and a build on React Router 8. */
export const inEachMode = eachMode(source, {
  build: modes.build,
  dev: modes.dev,
  "React Router 8": (app) => moveToRouter8(app).then(() => modes.build(app)),
});

/** Takes the record of all that has run on both sides. */
export async function takeRan(page: Page): Promise<string[]> {
  return [...(await ranInBrowser(page)), ...(await ranOnServer(page.request))];
}

/** Leaves the `allow` functions out of a record: they run for refused visitors too. */
export function protectedOf(ran: string[]): string[] {
  return ran.filter((line) => !line.startsWith("server allow"));
}

/** Mounts a `useCan` for "name id" in the shell, and gives what it shows. */
export async function mountCan(page: Page, target: string) {
  await press(page, "Can", target);
  return page.getByTestId(`can ${target}`);
}
