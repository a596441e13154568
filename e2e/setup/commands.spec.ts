import { existsSync } from "node:fs";
import { expect, replace, test } from "../harness/index.ts";
import { from } from "./source.ts";

for (const command of ["typegen", "routes"]) {
  test(`react-router ${command} works from a clean tree, and changes none of the app's files`, async ({
    createApp,
  }) => {
    const app = await createApp({ from });
    const before = await app.readAll("app");
    expect(await app.run(["react-router", command])).toMatchObject({ code: 0 });
    const after = Object.entries(await app.readAll("app"));
    expect(Object.fromEntries(after.filter(([file]) => !file.startsWith(".layers/")))).toEqual(before);
    expect(await app.read("app/.layers/routes/person.tsx")).toContain("export const clientLoader");
    expect(await app.read("app/.layers/.gitignore")).toBe("*\n");
  });
}

test("react-layers routes shows who sees what, and writes nothing", async ({ createApp }) => {
  const files = {
    "app/routes.ts": replace('path: "users",', 'path: "users", roles: ["hr", "boss"], nav: { label: "U\\n" },'),
  };
  const app = await createApp({ from, files });
  const print = async (...flags) => (await app.run(["react-layers", "routes", ...flags])).stdout;
  expect(await print()).toBe(`\
NAME             ADDRESS          QUERY                    ROLES
home             /                -                        (public)
person           /people/:id      ./queries.ts#person      (public)
admin            /admin           -                        admin
└ users          /admin/users     ./users.server.ts#users  admin and (hr or boss)
./api/person.ts  /api/people/:id  -                        (public)
`);
  expect(await print("--nav")).toBe(`\
LABEL      SECTION  NAME   ADDRESS       ROLES
Home       main     home   /             (public)
Admin      main     admin  -             admin
└ U\\u000a  main     users  /admin/users  admin and (hr or boss)
`);
  const users = { name: "users", address: "/admin/users", roles: [["admin"], ["hr", "boss"]] };
  expect(JSON.parse(await print("--json"))[2]).toMatchObject({ fallback: { name: "home" }, children: [users] });
  expect(JSON.parse(await print("--json", "--nav"))[1]).toMatchObject({ label: "Admin", children: [users] });
  expect(await app.run(["react-layers", "check"])).toMatchObject({
    code: 0,
    stdout: "No problems. Routes: 5, private: 2.\n",
  });
  expect(existsSync(`${app.dir}/app/.layers`)).toBe(false);
});

test("the CLI explains itself, and its misuse", async ({ createApp }) => {
  const app = await createApp({ from });
  const cases = [
    [["--help"], 0, "Usage: react-layers <command>"],
    [["routes", "--help"], 0, "--nav"],
    [["check", "-h"], 0, "exit code"],
    [["rutes"], 2, 'Did you mean "routes"?'],
    [["routes", "--jsn"], 2, "See react-layers routes --help."],
    [["check", "app"], 1, "There is no react-router.config.ts in"],
  ];
  for (const [args, code, text] of cases) {
    expect(await app.run(["react-layers", ...args])).toMatchObject({ code, output: expect.stringContaining(text) });
  }
});

test(
  "a config as people save it builds, type-checks and serves",
  { tag: "@matrix" },
  async ({ createApp, request }) => {
    const routes = String.raw`import { defineRoutes } from "react-layers/config";
export default defineRoutes({ routes: [
  { name: "café", path: "café", component: ".\\my pages\\Crème", query: "./barrel#first", nav: { label: 'Say "hi" </script>' } },
  { name: "Café", path: "other", component: "./my pages/Crème.tsx", query: "barrel.ts#second" },
] });`;
    const page = `import { type PageProps, useNav } from "react-layers";
export default ({ data }: PageProps<"café" | "Café">) => <h1>{data + useNav()[0]?.label}</h1>;`;
    const saved = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const files = {
      "app/routes.ts": saved(routes),
      "app/my pages/Crème.tsx": saved(page),
      "app/barrel.ts": 'export * from "./more";\nexport { one as first } from "./more";',
      "app/more.ts": 'export const one = () => "1 ", second = () => "2 ";',
    };
    const app = await createApp({ files });
    await app.build();
    await app.run(["react-router", "typegen"]);
    expect(await app.run(["tsc"])).toMatchObject({ code: 0, output: "" });
    const { url } = await app.serve();
    for (const [address, number] of [
      ["/café", 1],
      ["/other", 2],
    ]) {
      expect(await (await request.get(url + address)).text()).toContain(
        `<h1>${number} Say &quot;hi&quot; &lt;/script&gt;</h1>`,
      );
    }
  },
);
