import { lazy } from "react";
import { expectTypeOf, test } from "vitest";
import type { RouteObject } from "react-router";
import { layerRoutes, NamedRoute } from "./index.ts";

const Page = ({ data }: { data: { name: string } }) => <p>{data.name}</p>;
const query = async ({ id }: { id: string }) => ({ name: id });

test("any page and query will do for routes that the app has not declared", () => {
  const component = lazy(async () => ({ default: Page }));
  const plain: RouteObject[] = [{ path: "old", loader: () => null, children: [{ index: true }] }];
  const routes = layerRoutes([
    { name: "a", query, component, children: plain },
    { name: "b", query: { one: query }, component: Page, action: ({ request }) => request.method },
    <NamedRoute routeName="c" query={query} component={Page} />,
  ]);
  expectTypeOf(routes).toEqualTypeOf<RouteObject[]>();
});

test("references, and roles that would guard nothing, are refused", () => {
  // @ts-expect-error a file's name
  layerRoutes([{ name: "a", component: "./page.tsx" }]);
  // @ts-expect-error a plain route
  layerRoutes([{ path: "a", roles: ["admin"] }]);
  // @ts-expect-error no name
  layerRoutes(<NamedRoute path="a" />);
});
