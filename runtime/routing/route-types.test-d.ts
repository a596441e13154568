import type { MiddlewareFunction } from "react-router";
import { expectTypeOf, test } from "vitest";
import { createPrivateRoute, type PageProps, pathTo, type RouteName, useSession } from "./index.ts";

test("until routes are declared, any name, params and search will do", () => {
  expectTypeOf<RouteName>().toEqualTypeOf<string>();
  expectTypeOf(pathTo("person", { id: 1 }, { search: { page: 2 } })).toBeString();
  expectTypeOf<PageProps<"person">["data"]>().toBeUnknown();
  // @ts-expect-error -- a param is text or a number
  pathTo("person", { id: {} });
});

test("a session has roles, and a guest has none", () => {
  expectTypeOf(useSession).returns.exclude<null>().toHaveProperty("roles").toEqualTypeOf<readonly string[]>();
  expectTypeOf(useSession).returns.toBeNullable();
});

test("a hand-written guard is React Router's middleware", () => {
  const privateRoute = createPrivateRoute(async () => ["admin"], "back");
  expectTypeOf(privateRoute({ roles: ["admin"] }).middleware).toEqualTypeOf<MiddlewareFunction<Response>[]>();
  // @ts-expect-error -- a list of roles, not one
  privateRoute({ roles: "admin" });
  // @ts-expect-error -- the same
  createPrivateRoute(() => "admin");
});
