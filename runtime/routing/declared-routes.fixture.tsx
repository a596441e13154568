// Type tests for an app with routes. They are compiled, never run: see route-types.test.ts.
import type { ReactNode } from "react";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";
import { createQuery } from "../query/index.ts";
import { type HashPageProps, HashRoute } from "./pages/hash-route.tsx";
import { NamedLink, NamedNavLink, useNamedNavigate } from "./links/named-link.tsx";
import { pathTo } from "./links/path-to.ts";
import { defineRoute } from "./pages/route.ts";
import type { PageProps } from "./route-types.ts";
import { useSearch } from "./links/use-search.ts";

const person = async ({ id }: { id: string }) => ({ id, name: "Leia" });
const count = createQuery(() => 3)("count");
export const listSearch = z.object({ page: z.coerce.number().default(1), sort: z.enum(["name", "age"]).optional() });
export const findSearch = z.object({ q: z.string() });

// What the generated modules declare.
declare module "./route-types.ts" {
  interface Routes {
    home: { params: Record<never, never> };
    person: { params: { id: string }; query: typeof person };
    both: { params: { id: string }; query: { person: typeof person; count: typeof count } };
    files: { params: { lang?: string; "*"?: string } };
    list: { params: Record<never, never>; search: typeof listSearch };
    find: { params: Record<never, never>; search: typeof findSearch };
  }
}

test("a route's name must exist", () => {
  expectTypeOf(pathTo("home")).toBeString();
  // @ts-expect-error -- no such route
  pathTo("hom");
  // @ts-expect-error -- no such route
  void (<NamedLink routeName="hom" />);
});

test("a required param must be given, and no other", () => {
  pathTo("person", { id: 1 });
  pathTo("files");
  pathTo("files", { lang: "fr", "*": "a/b" });
  void (<NamedNavLink routeName="person" params={{ id: "1" }} className={({ isActive }) => `${isActive}`} />);
  // @ts-expect-error -- no params
  pathTo("person");
  // @ts-expect-error -- no params
  void (<NamedLink routeName="person" />);
  // @ts-expect-error -- it may be missing
  pathTo("person", { id: undefined });
  // @ts-expect-error -- an unknown param
  pathTo("person", { id: 1, tab: 2 });
  // @ts-expect-error -- the route has none
  pathTo("home", { id: 1 });
});

test("a search value must fit the schema", () => {
  pathTo("list");
  pathTo("list", {}, { search: { page: 2, sort: "age" }, hash: "top" });
  pathTo("find", {}, { search: { q: "a" } });
  // @ts-expect-error -- not one of the choices
  pathTo("list", {}, { search: { sort: "size" } });
  // @ts-expect-error -- a coercing field still wants its own type
  void (<NamedLink routeName="list" search={{ page: "two" }} />);
  // @ts-expect-error -- an undeclared key
  pathTo("list", {}, { search: { pgae: 2 } });
  // @ts-expect-error -- a required key is missing
  void (<NamedLink routeName="find" />);
});

test("the hooks are checked as links are", function useHooks() {
  const [search, setSearch] = useSearch("list");
  expectTypeOf(search).toEqualTypeOf<{ page: number; sort?: "name" | "age" | undefined }>();
  setSearch({ page: 2, sort: null }, { replace: true });
  // @ts-expect-error -- not a number
  setSearch({ page: "2" });
  const navigate = useNamedNavigate();
  navigate("person", { id: 1 }, { replace: true });
  // @ts-expect-error -- no params
  navigate("person");
});

test("a page's props follow from its route", () => {
  expectTypeOf<PageProps<"person">["data"]>().toEqualTypeOf<{ id: string; name: string }>();
  expectTypeOf<PageProps<"person">["params"]>().toEqualTypeOf<{ id: string }>();
  expectTypeOf<PageProps<"both">["data"]["count"]>().toBeNumber();
  expectTypeOf<PageProps<"home">["data"]>().toBeUndefined();
  expectTypeOf<PageProps<"list">["search"]["page"]>().toBeNumber();
});

test("a query must fit its route's params and search", () => {
  defineRoute<"both">({ id: "both", queries: { person, count } });
  defineRoute<"list">({ id: "list", query: ({ page }: { page: number }) => page });
  // @ts-expect-error -- the route has no id
  defineRoute<"home">({ id: "home", query: person });
  // @ts-expect-error -- a param is text
  defineRoute<"person">({ id: "person", query: ({ id }: { id: number }) => id });
  // @ts-expect-error -- the param is optional
  defineRoute<"files">({ id: "files", query: ({ lang }: { lang: string }) => lang });
  // @ts-expect-error -- the route has no slug
  defineRoute<"person">({ id: "person", query: createQuery(({ slug }: { slug: string }) => slug)("slug") });
});

test("a page must fit its query's result", () => {
  defineRoute<"person">({ id: "person", component: ({ data }: { data: { name: string } }) => data.name });
  // @ts-expect-error -- the result has no title
  defineRoute<"person">({ id: "person", component: ({ data }: { data: { title: string } }) => data.title });
  // @ts-expect-error -- the route has no query
  defineRoute<"home">({ id: "home", component: ({ data }: PageProps<"person">) => data.name });
});

test("a hash route's component must fit its query", () => {
  const Name = ({ data }: HashPageProps<{ name: string }>): ReactNode => data.name;
  void (<HashRoute path="/:id" query={person} component={Name} />);
  // @ts-expect-error -- the query gives a number
  void (<HashRoute path="/:id" query={count} component={Name} />);
  // @ts-expect-error -- there is no query
  void (<HashRoute path="/:id" component={Name} />);
});
