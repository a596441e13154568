import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { createCookie } from "react-router";
import { eachMode, replace, type AppSource, type AppTest, type Mode } from "../harness/index.ts";
import { renewDatabase } from "./database.ts";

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
    "playground/relay/lag.server.ts": read("./held-lag.ts"),
    "playground/entry.server.tsx": replace("streamTimeout = 5_000", "streamTimeout = 180_000"),
  },
};

/** A change to routes.ts that adds a route. */
export const addRoute = (route: string) => replace("routes: [", `routes: [${route},`);

/** What a production start needs. */
export const env = { SESSION_SECRET: "the secret of the tests" };

const build: Mode = (app) => app.build().then(() => app.serve(env));

const compiled: Mode = async (app) => {
  await app.write({
    "vite.config.ts": read("./compiled/vite.config.ts"),
    "playground/probe.tsx": read("./compiled/probe.tsx"),
    "playground/routes.ts": addRoute(`{ name: "probe", path: "/probe", component: "./probe.tsx" }`),
  });
  return build(app);
};

const inModes = eachMode(playground, { dev: (app) => app.dev(env), build, compiled });

/** Declares specs for the dev server, the build, and a build with the React Compiler. Each starts from the seed. */
export function inEachMode(declare: (test: AppTest, mode: string) => void) {
  inModes((test, mode) => {
    test.beforeEach(({ app, server }) => renewDatabase(app, server));
    declare(test, mode);
  });
}

/** React's remark in dev when React Router mounts the document anew: after the root's error page or its hot update. */
export const DOCUMENT_REMOUNTED = "Encountered a script tag";

export const title = (page: Page) => page.getByRole("heading", { level: 1 });
export const menu = (page: Page) => page.getByRole("navigation", { name: "Main" });
export const items = (page: Page, list: string) => page.getByRole("list", { name: list }).getByRole("listitem");
export const storm = (page: Page) => page.getByRole("switch", { name: "Solar storm" });

/** Recorded requests without their search, in which the library lists the queries that it wants. */
export const pathsOf = (requests: string[]) => requests.map((line) => line.split("?")[0]);

const passwords = { user: "orbit", ilsa: "islands", admin: "lantern" };
type Account = keyof typeof passwords;

/** Fills in and sends the sign-in form. */
export async function signIn(page: Page, account: Account, password = passwords[account]) {
  await page.getByLabel("Account").fill(account);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

/** Gives the visitor a session cookie. Signing in would cost each test the time of a password's hash. */
export async function startAs(page: Page, account: Account, secret = env.SESSION_SECRET) {
  const header = await createCookie("session", { secrets: [secret] }).serialize(account);
  const value = header.slice("session=".length, header.indexOf(";"));
  await page.context().addCookies([{ name: "session", value, domain: "127.0.0.1", path: "/" }]);
}
