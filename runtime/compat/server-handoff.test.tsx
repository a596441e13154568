import { renderToString } from "react-dom/server";
import { createRequestHandler, Scripts, type ServerBuild, ServerRouter } from "react-router";
import { expect, test } from "vitest";
import { withHandoffScript } from "./server-handoff.ts";

test("React Router prints serverHandoffString as a JavaScript expression", async () => {
  const root = { id: "root", path: "" };
  const build = {
    ssr: true,
    future: {},
    routeDiscovery: { mode: "initial" },
    basename: "/",
    routes: { root: { ...root, module: { default: () => <Scripts /> } } },
    assets: { entry: { module: "/entry.js", imports: [] }, routes: { root: { ...root, module: "/root.js" } } },
    entry: {
      module: {
        default(request, status, _, routerContext) {
          const context = withHandoffScript(routerContext, "window.ours=1");
          return new Response(renderToString(<ServerRouter context={context} url={request.url} />), { status });
        },
      },
    },
  } as unknown as ServerBuild;
  const html = await (await createRequestHandler(build)(new Request("http://app.invalid/"))).text();
  const window = {};
  new Function("window", /<script>(.*?)<\/script>/s.exec(html)![1]!)(window);
  expect(window).toMatchObject({ ours: 1, __reactRouterContext: { basename: "/", ssr: true } });
});
