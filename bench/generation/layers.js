import { queryOf, range } from "./app.js";

/** An app's config: each route has a param, a query and a page of its own. */
export const configOf = (count) => ({
  routes: range(count).map((index) => ({
    name: `r${index}`,
    path: `/r${index}/:id`,
    query: `./pages/q${index}.ts#item`,
    component: `./pages/p${index}.tsx`,
  })),
});

const page = (index) => `import { NamedLink, type PageProps } from "react-layers";
export default function Page({ data }: PageProps<"r${index}">) {
  return <NamedLink routeName="r0" params={{ id: "1" }}>{data.title${index}}</NamedLink>;
}`;

// Both of our entry points print how long each call took, however often React Router makes it.
const routes = (count) => `import { defineRoutes } from "react-layers/config";
const start = performance.now();
export default defineRoutes(${JSON.stringify(configOf(count))});
console.log("generation", performance.now() - start);`;

const config = `import { layersPreset } from "react-layers/config";
const preset = layersPreset();
async function reactRouterConfigResolved(args) {
  const start = performance.now();
  await preset.reactRouterConfigResolved(args);
  console.log("generation", performance.now() - start);
}
export default { presets: [{ ...preset, reactRouterConfigResolved }] };`;

export const filesOf = (count) => ({
  "react-router.config.ts": config,
  "app/routes.ts": routes(count),
  ...Object.fromEntries(range(count).map((index) => [`app/pages/q${index}.ts`, queryOf(index)])),
  ...Object.fromEntries(range(count).map((index) => [`app/pages/p${index}.tsx`, page(index)])),
});
