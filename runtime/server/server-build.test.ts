import { createRequestHandler, type ServerBuild } from "react-router";
import { expect, test } from "vitest";
import { layerServerBuild } from "./server-build.ts";

test("no endpoint answers a write from another site, even at the address of a plain resource route", async () => {
  const routes = {
    root: { id: "root", path: "", module: {} },
    cors: { id: "cors", parentId: "root", path: "cors", module: { action: () => "route" } },
  };
  const plain = { ssr: true, future: { v8_middleware: true }, routeDiscovery: {}, routes, entry: { module: {} } };
  const endpoints = [() => () => new Response("endpoint")];
  const build = { ...plain, ...layerServerBuild(plain as never, { endpoints }, () => build) } as ServerBuild;
  const post = async (Origin: string) => {
    const request = new Request("http://app.invalid/cors", { method: "POST", headers: { Origin } });
    return (await createRequestHandler(build)(request)).text();
  };
  expect([await post("http://app.invalid"), await post("http://other.invalid")]).toEqual(["endpoint", "route"]);
});
