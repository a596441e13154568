import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { readJob } from "./arguments.ts";
import { findBrowser } from "../../../runtime/crawler/crawl/browser.ts";
import { snapshotCommand } from "./command.ts";

const ENV = { LAYERS_SNAPSHOT_TOKEN: "a-token-for-the-tests" };

async function run(args, env = ENV) {
  const lines = [];
  for (const name of ["log", "error"]) vi.spyOn(console, name).mockImplementation((line) => lines.push(line));
  return [await snapshotCommand(args, env), lines.join("\n")];
}

async function serve(status, headers = {}, body = "") {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(status, headers).end(body);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

afterEach(() => vi.restoreAllMocks());

test("--help needs no origin and no token", async () => {
  expect(await run(["--help"], {})).toEqual([0, expect.stringContaining("Usage: react-layers snapshot <origin>")]);
});

test.each([
  ["", /http or https address/],
  ["site.test", /http or https address/],
  ["ORIGIN //site.test", /one leading slash/],
  ["ORIGIN --endpoint //site.test/x", /--endpoint must be a path/],
  ["ORIGIN --concurrency 0", /--concurrency must be a whole number/],
  ["ORIGIN --timeout soon", /--timeout must be a whole number/],
  ["ORIGIN --token x", /Unknown option '--token'/],
  ["ORIGIN", /Set LAYERS_SNAPSHOT_TOKEN/, {}],
  ["ORIGIN", /16 or more/, { LAYERS_SNAPSHOT_TOKEN: "short" }],
])("%j is wrong usage, and sends nothing", async (line, message, env = ENV) => {
  const { origin, requests } = await serve(200);
  const args = line.replace("ORIGIN", origin).split(" ").filter(Boolean);
  expect(await run(args, env)).toEqual([2, expect.stringMatching(message)]);
  expect(requests).toEqual([]);
});

test("the token goes unencrypted to this machine only, unless that is allowed", () => {
  expect(() => readJob(["http://site.test"], ENV)).toThrow(/unencrypted/);
  expect(() => readJob(["http://localhost.site.test"], ENV)).toThrow(/unencrypted/);
  expect(() => readJob(["https://me:pw@site.test"], ENV)).toThrow(/no password/);
  expect(readJob(["http://site.test/shop/", "--allow-http"], ENV).endpoint.href).toBe("http://site.test/__snapshots");
});

test("the token does not follow a redirect", async () => {
  const other = await serve(200);
  const { origin } = await serve(307, { Location: `${other.origin}/__snapshots` });
  expect(await run([origin])).toEqual([1, expect.stringContaining(`redirects to ${other.origin}`)]);
  expect(other.requests).toEqual([]);
});

test.each([
  [200, "text/html", "<html></html>", /No snapshot handler answers/],
  [404, "text/plain", "", /No snapshot handler answers/],
  [401, "text/plain", "Wrong.", /answered 401\. Wrong\. Check LAYERS_SNAPSHOT_TOKEN/],
  [200, "application/json", '{"version":2}', /same release/],
  [200, "application/json", '{"version":1,"pages":[]}', /CHROMIUM_PATH is .* not a program/],
])("an endpoint that answers %i %s %j ends the run", async (status, type, body, message) => {
  const { origin } = await serve(status, { "Content-Type": type }, body);
  expect(await run([origin], { ...ENV, CHROMIUM_PATH: tmpdir() })).toEqual([1, expect.stringMatching(message)]);
});

test("the browser comes from CHROMIUM_PATH, then from PATH", async () => {
  const directory = await mkdtemp(join(tmpdir(), "snapshots-"));
  onTestFinished(() => rm(directory, { recursive: true }));
  const [own, chrome] = [join(directory, "own"), join(directory, "google-chrome")];
  for (const file of [own, chrome]) await writeFile(file, "", { mode: 0o755 });
  const PATH = [join(directory, "absent"), directory].join(delimiter);
  expect([findBrowser({ CHROMIUM_PATH: own, PATH }), findBrowser({ PATH }), findBrowser({})]).toEqual([
    own,
    chrome,
    undefined,
  ]);
});

test("Debian's headless shell on PATH is a browser too", async () => {
  const PATH = await mkdtemp(join(tmpdir(), "snapshots-"));
  onTestFinished(() => rm(PATH, { recursive: true }));
  const shell = join(PATH, "chromium-headless-shell");
  await writeFile(shell, "", { mode: 0o755 });
  expect(findBrowser({ PATH })).toBe(shell);
});
