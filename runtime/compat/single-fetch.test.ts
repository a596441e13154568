import { createRequestHandler, data, isRouteErrorResponse, redirect, redirectDocument, replace } from "react-router";
import { expect, test } from "vitest";
import { createDataEncoder } from "./encode-data.ts";
import { dataPath, decodeData, isDataResponse, redirectOf, redirectResponse } from "./single-fetch.ts";
import { errorResponse, isDataWithInit, statusOf } from "./thrown-response.ts";

function buildWith(handler, { basename = "/", slashAwareData = false } = {}) {
  return {
    ssr: true,
    basename,
    future: { v8_middleware: true, v8_trailingSlashAwareDataRequests: slashAwareData },
    routeDiscovery: { mode: "initial" },
    routes: { page: { id: "page", path: "*", module: { loader: handler, action: handler } } },
    entry: { module: {} },
  };
}

const answer = (build, path, init) => createRequestHandler(build)(new Request(`http://app.invalid${path}`, init));

test.each([
  ["", false, "/"],
  ["", false, "/a/b"],
  ["/shop", false, "/shop"],
  ["", true, "/"],
  ["", true, "/a/"],
  ["/shop", true, "/shop/a"],
])(
  "React Router answers with data at dataPath (basename %j, newer naming %j, %s)",
  async (basename, slashAwareData, path) => {
    const build = buildWith(({ url }) => url.pathname, { basename: basename || "/", slashAwareData });
    const response = await answer(build, dataPath(path, { basename, slashAwareData }));
    expect(isDataResponse(response)).toBe(true);
    expect((await decodeData(response.body)).routes).toEqual({ page: { data: path } });
  },
);

test.each(["GET", "POST"])("React Router encodes the redirect of a %s as decodeData reads it", async (method) => {
  const build = buildWith(() => replace("/elsewhere", 303));
  const { redirect } = await decodeData((await answer(build, "/a.data", { method })).body);
  expect(redirect).toMatchObject({ location: "/elsewhere", status: 303, replace: true, reload: false });
});

test.each([redirect, redirectDocument, replace])("React Router marks %o with the headers that we know", (make) => {
  expect([...redirectResponse(redirectOf(make("/a"))).headers]).toEqual([...make("/a").headers]);
});

test("React Router's server encodes for us: values, late promises, class instances and masked errors", async () => {
  const value = {
    at: new Date(0),
    late: Promise.resolve(1n),
    url: new (class {
      a = 1;
    })(),
    error: new Error("secret"),
  };
  const response = await createDataEncoder(buildWith(null), "ours", true)(value);
  const { late, ...rest } = (await decodeData(response.body)).routes.ours.data;
  expect(rest).toEqual({ at: new Date(0), url: { a: 1 }, error: new Error("Unexpected Server Error") });
  expect(await late).toBe(1n);
});

test("React Router's data() and error responses have the shapes that we know", () => {
  expect(isDataWithInit(data("a"))).toBe(true);
  expect(statusOf(data("a", { status: 418 }))).toBe(418);
  expect(isRouteErrorResponse(errorResponse(404, "Not Found", null))).toBe(true);
});

test("a body that fails is thrown before its first line, and after it only ends", async () => {
  const response = await answer(
    buildWith(() => ({ late: new Promise(() => {}) })),
    "/a.data",
  );
  const { value: firstLine } = await response.body.getReader().read();
  let source;
  const open = () => new ReadableStream({ start: (controller) => void (source = controller) });
  const failure = new Error("The connection was reset.");

  const early = decodeData(open());
  source.error(failure);
  await expect(early).rejects.toBe(failure);

  const decoding = decodeData(open());
  source.enqueue(firstLine);
  const { routes, ended } = await decoding;
  source.error(failure);
  await ended;
  expect(routes.page.data.late).toBeInstanceOf(Promise);
});
