import { describe, expect, test } from "vitest";
import { appWith, PAGE } from "../app.fixture.ts";

const files = {
  "page.tsx": PAGE,
  "queries.ts": "export const person = () => 1; export type planet = string;",
  "auth.server.ts": "export function session() {} export function login() {}",
  "with-loader.tsx": `${PAGE} export async function loader() {}`,
  "with-boundary.tsx": `${PAGE} export function ErrorBoundary() {}`,
  "with-login.tsx": `${PAGE} export function login() {}`,
};
const one = (rest) => ({ routes: [{ name: "a", path: "a", component: "./page.tsx", ...rest }] });

test.each([
  [{ query: "./queries.ts#persn" }, 'Route "a": ./queries.ts has no export "persn". Did you mean "person"?'],
  [{ query: "./queries.ts#planet" }, 'has no export "planet". Export it, or name one of: person.'],
  [{ query: "./queries.ts" }, 'has no default export. Add one, or name another, such as "./queries.ts#person".'],
  [{ query: { b: "./querys.ts#person" } }, 'there is no file ./querys.ts. Did you mean "./queries.ts"?'],
  [{ component: "./nested/gone.tsx" }, "there is no file ./nested/gone.tsx. Create it"],
  [{ component: () => null }, '"component" must be a reference such as'],
  [{ component: "~/page.tsx" }, "Aliases are not resolved here"],
  [{ query: {} }, "or a map of them"],
  [{ component: "./with-loader.tsx" }, 'exports "loader", but a page\'s file goes to the browser whole.'],
  [{ component: "./with-boundary.tsx" }, 'exports "ErrorBoundary", which nothing would use. Name it under "error".'],
  [
    { component: "./with-login.tsx", action: "./with-login.tsx#login" },
    'its "action" is in ./with-login.tsx, which goes',
  ],
  [{ allow: "./queries.ts#person" }, 'its "allow" must stay on the server, but ./queries.ts is no .server file.'],
  [{ allow: undefined }, '"allow" must be a reference'],
  [{ allow: "./auth.server#logn" }, 'Did you mean "login"?'],
  [{ mutations: { b: "./queries.ts#person" } }, 'mutation "a.b": its code must stay on the server'],
  [{ mutations: { b: { run: "./auth.server#login", allow: "./queries#person" } } }, '"a.b": its "allow" must stay'],
  [{ mutations: { b: { run: "./auth.server#login", allow: undefined } } }, 'mutation "b": "allow" must be a reference'],
  [{ mutations: ["./auth.server#login"] }, '"mutations" must be'],
  [{ pending: "./auth.server#login" }, 'the browser needs its "pending"'],
  [{ component: "./with-login", clientOnly: true, stub: "./with-login#login" }, 'the server imports "stub"'],
  [{ children: [{ file: "./pge.tsx", path: "x" }] }, 'Route "./pge.tsx": there is no file'],
])("%o is one problem", (rest, problem) => {
  expect(appWith(files).model(one(rest)).problems).toEqual([expect.stringContaining(problem)]);
});

test("problems of the config and of its files come together, and an inherited one comes once", () => {
  const config = {
    defaults: { error: "./gone.tsx" },
    ...one({ role: [], query: "./queries#x", children: [{ name: "b" }] }),
  };
  expect(appWith(files).model(config).problems).toEqual([
    expect.stringContaining('unknown key "role"'),
    expect.stringContaining('"defaults.error": there is no file'),
    expect.stringContaining('no export "x"'),
  ]);
});

describe("a reference is found", () => {
  const saved = {
    "my pages/café.tsx": `\uFEFFimport "x";\r\nexport default () => <p />;\r\nexport const meta = <T,>(x: T) => [];\r\n`,
    "cafe\u0301/index.ts": "export default 1",
    "barrel.ts": 'export * from "./more.js"; export { default as listed, type Shape } from "./page";',
    "more.ts": 'export * from "./barrel"; export const { a: [deep], ...rest } = <any>{};',
    "package.ts": 'export * from "some-package";',
    "broken.ts": "export const = (",
    "text.mdx": "# Title",
    ...files,
  };
  test.each([
    [".\\my pages\\café.tsx", "my pages/café.tsx"],
    ["my pages/café", "my pages/café.tsx"],
    ["./page.js", "page.tsx"],
    ["./café", "cafe\u0301/index.ts"],
    ["./barrel#listed", "barrel.ts"],
    ["./barrel#deep", "barrel.ts"],
    ["./package#anything", "package.ts"],
    ["./broken#anything", "broken.ts"],
    ["./text.mdx", "text.mdx"],
  ])("as %s", (component, file) => {
    const app = appWith(saved);
    const { problems, routes } = app.model(one({ component }));
    expect(problems).toEqual([]);
    expect(routes[0].code.component[0].file.normalize()).toBe(`${app.directory}/${file}`.normalize());
  });

  test("but not if a chain of re-exports lacks it", () => {
    expect(appWith(saved).model(one({ query: "./barrel#Shape" })).problems).toHaveLength(1);
  });
});

test("a page keeps its exports while an edit is half typed", () => {
  const app = appWith({ "page.tsx": `${PAGE} export const meta = () => [];` });
  const pageExports = () => app.model(one()).routes[0].pageExports;
  expect(pageExports()).toEqual(["meta"]);
  app.write({ "page.tsx": "export default <" });
  expect(pageExports()).toEqual(["meta"]);
  app.write({ "page.tsx": PAGE });
  expect(pageExports()).toEqual([]);
});

test("without a server, all that needs one is refused", () => {
  const server = "./auth.server#login";
  const handlers = { query: server, action: server, headers: server, middleware: [server] };
  const config = { session: server, ...one({ ...handlers, allow: server, mutations: { b: server } }) };
  const { problems } = appWith(files).model(config, { ssr: false });
  expect(problems).toEqual(Array(7).fill(expect.stringContaining("needs a server")));
});

describe("prerendering", () => {
  const config = {
    session: "./queries#person",
    routes: [
      { name: "open", path: "open" },
      { name: "shut", path: "shut", roles: ["x"], children: [{ name: "in", path: ":id" }] },
    ],
  };

  test("refuses a private address, however it is spelled", () => {
    const { problems } = appWith(files).model(config, { prerender: ["/open", "/SHUT/1/"] });
    expect(problems).toEqual([expect.stringContaining('Route "in": it is private, but prerendering /SHUT/1/')]);
  });

  test.each([{ signedIn: true }, { allow: "./auth.server#login" }])("refuses a route with %o", (rule) => {
    const { problems } = appWith(files).model({ ...config, ...one(rule) }, { prerender: ["/a"] });
    expect(problems).toEqual([expect.stringContaining('Route "a": it is private')]);
  });

  test("leaves private addresses out of a list of all", () => {
    const model = appWith(files).model(config, { ssr: false, prerender: ["/open", "/shut"], prerenderAll: true });
    expect(model).toMatchObject({ problems: [], prerender: ["/open"] });
    expect(model.routes.map(({ loadsOnServer }) => loadsOnServer)).toEqual([true, false, false]);
  });
});
