import { queryOf, range } from "./app.js";

const page = (index) => `import { href, Link } from "react-router";
import type { Route } from "./+types/p${index}";
import { item } from "./q${index}";
export const loader = ({ params }: Route.LoaderArgs) => item(params);
export default function Page({ loaderData }: Route.ComponentProps) {
  return <Link to={href("/r0/:id", { id: "1" })}>{loaderData.title${index}}</Link>;
}`;

const routes = (count) => range(count).map((index) => ({ path: `/r${index}/:id`, file: `./pages/p${index}.tsx` }));

export const filesOf = (count) => ({
  "react-router.config.ts": "export default {};",
  "vite.config.ts":
    'import { reactRouter } from "@react-router/dev/vite";\nexport default { plugins: [reactRouter()] };',
  "app/routes.ts": `export default ${JSON.stringify(routes(count))};`,
  ...Object.fromEntries(range(count).map((index) => [`app/pages/q${index}.ts`, queryOf(index)])),
  ...Object.fromEntries(range(count).map((index) => [`app/pages/p${index}.tsx`, page(index)])),
});
