import { RouterContextProvider } from "react-router";
import { expect, test } from "vitest";
import { defineRoute } from "../../routing/pages/route.ts";
import { createScope, runInScope } from "../request-scope.ts";
import { serverLoader } from "./server-loader.ts";

test("a query that gives the global fetch a relative address is told which fetch to use", async () => {
  const loader = serverLoader(defineRoute({ id: "seeds", query: () => fetch("/api/seeds") }));
  const request = new Request("http://app.invalid/seeds");
  const scope = createScope({}, request, new RouterContextProvider());
  const loading = runInScope(scope, () => loader({ request, params: {}, url: new URL(request.url) }));
  await expect(loading).rejects.toThrow("only queryContext().fetch takes a relative address");
});
