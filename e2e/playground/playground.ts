import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { eachMode, modes, replace, type AppSource, type Mode } from "../harness/index.ts";

const font = "node_modules/@fontsource-variable/fraunces";
const read = (file: string) => readFileSync(new URL(file, import.meta.url), "utf8");

/** The playground with the checkout's own configs. Only its timing is changed, so that no test races a clock. */
export const playground: AppSource = {
  include: {
    playground: "playground",
    "vite.config.ts": "vite.config.ts",
    "react-router.config.ts": "react-router.config.ts",
    // The dev server serves no file from outside the copy.
    "playground/entry.client.tsx": "e2e/harness/template/app/entry.client.tsx",
    [font]: font,
  },
  files: {
    app: null,
    "playground/api/lag.server.ts": read("./held-lag.ts"),
    "playground/entry.server.tsx": replace("streamTimeout = 5_000", "streamTimeout = 180_000"),
  },
};

/** A change to routes.ts that adds a route. */
export const addRoute = (route: string) => replace("routes: [", `routes: [${route},`);

const compiled: Mode = async (app) => {
  await app.write({
    "vite.config.ts": read("./compiled/vite.config.ts"),
    "playground/probe.tsx": read("./compiled/probe.tsx"),
    "playground/routes.ts": addRoute(`{ name: "probe", path: "/probe", component: "./probe.tsx" }`),
  });
  return modes.build(app);
};

/** Declares specs for the dev server, the production build, and a build with the React Compiler. */
export const inEachMode = eachMode(playground, { dev: modes.dev, build: modes.build, compiled });

/** React's remark in dev when React Router mounts the document anew: after the root's error page or its hot update. */
export const DOCUMENT_REMOUNTED = "Encountered a script tag";

export const title = (page: Page) => page.getByRole("heading", { level: 1 });
export const menu = (page: Page) => page.getByRole("navigation", { name: "Main" });
export const items = (page: Page, list: string) => page.getByRole("list", { name: list }).getByRole("listitem");
export const storm = (page: Page) => page.getByRole("switch", { name: "Solar storm" });

const passwords = { user: "orbit", admin: "lantern" };
type Account = keyof typeof passwords;

/** Fills in and sends the sign-in form. */
export async function signIn(page: Page, account: Account, password = passwords[account]) {
  await page.getByLabel("Account").fill(account);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

/** Gets the session cookie without opening a page. */
export async function startAs(page: Page, account: Account) {
  await page.request.post("/login", { form: { account, password: passwords[account] }, maxRedirects: 0 });
}
