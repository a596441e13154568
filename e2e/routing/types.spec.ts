import { expect, replace, test } from "../harness/index.ts";

const link = (props) => `import { NamedLink } from "react-layers";\nexport default <NamedLink ${props} />;\n`;

const routes = `routes: [
    { name: "misfit-query", path: "a/:id", query: "./queries.ts#member", component: "./pages/data.tsx" },
    { name: "misfit-server", path: "b/:id", query: "./slug.server.ts", component: "./pages/data.tsx" },
    { name: "misfit-page", path: "c/:member", query: "./queries.ts#member", component: "./pages/team.tsx" },`;

test("a correct app has no type error, and each kind of mistake is one", async ({ createApp }) => {
  const app = await createApp({ from: new URL("./fixture", import.meta.url) });
  const check = async () => {
    expect(await app.run(["react-router", "typegen"])).toMatchObject({ code: 0 });
    return (await app.run(["tsc", "--pretty", "false"])).output;
  };
  expect(await check()).toBe("");

  await app.write({
    "app/wrong-name.tsx": link('routeName="hom"'),
    "app/missing-param.tsx": link('routeName="member" params={{ team: "red" }}'),
    "app/wrong-search.tsx": link('routeName="list" search={{ page: "two" }}'),
    "app/slug.server.ts": "export default ({ slug }: { slug: string }) => slug;\n",
    "app/routes.ts": replace("routes: [", routes),
  });
  const errors = (await check()).split(/^(?=\S)/m).map((text) => [text.split("(")[0], text]);
  expect(Object.fromEntries(errors)).toEqual({
    "app/wrong-name.tsx": expect.stringContaining('"hom"'),
    "app/missing-param.tsx": expect.stringContaining("Property 'member' is missing"),
    "app/wrong-search.tsx": expect.stringContaining("'string' is not assignable to type 'number"),
    "app/.layers/routes/misfit-query.tsx": expect.stringContaining("Property 'member' is missing"),
    "app/.layers/routes/misfit-server.tsx": expect.stringContaining("Property 'slug' is missing"),
    "app/.layers/routes/misfit-page.tsx": expect.stringContaining("Property 'title' is missing"),
  });
});
