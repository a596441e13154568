import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { createServer } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { hold } from "../backend.fixture.ts";
import * as layers from "../index.ts";

const turn = () => new Promise(setImmediate);

/** Evaluates a module's text under the address that a browser would load it from. */
function evaluate(address, text, given = {}) {
  const scope = { ...layers, ...given };
  const filename = `http://app.test${address}`;
  return runInThisContext(`({ ${Object.keys(scope)} }) => { ${text} }`, { filename })(scope);
}

test.each(["createQuery", "createQueryPub().createQuery"])("an edit refreshes just its query (%s)", async (create) => {
  const log = vi.fn();
  const file = `/${create.length}.ts`;
  const source = (word) => `const create = ${create};
    return [create(() => (log(), "${word}"))("edited"), create(() => (log(), "same"))("untouched")];`;
  const [edited, untouched] = evaluate(file, source("old"), { log });
  for (const query of [edited, untouched]) onTestFinished(hold(query));
  await Promise.all([edited.query(), untouched.query()]);
  await turn();

  const [reloaded] = evaluate(`${file}?t=1`, source("new"), { log });
  await turn();
  expect([edited.get(), reloaded.get(), await untouched.query()]).toEqual(["new", "new", "same"]);
  expect(log).toHaveBeenCalledTimes(3);
});

test("an edit inside paged() counts", async () => {
  const source = (word) => `return createQuery(paged(() => "${word}", { first: 0, next() {} }))("list");`;
  const list = evaluate("/list.ts", source("old"));
  await list.query();
  await turn();
  evaluate("/list.ts?t=1", source("new"));
  expect((await list.query()).pages).toEqual(["new"]);
});

test("a name used twice is refused in a reloaded file, and in another file", async () => {
  const define = 'createQuery(() => 1)("taken");';
  evaluate("/first.ts", define);
  await turn();
  expect(() => evaluate("/second.ts?t=1", define)).toThrow('"taken" is used twice');
  expect(() => evaluate("/first.ts?t=2", define + define)).toThrow('"taken" is used twice');
});

test("Vite's server evaluates an edited file again, and older holders follow", async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "layers-reload-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const resolveId = (id) => (id === "react" ? { id: import.meta.resolve(id), external: true } : null);
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    resolve: { alias: { layers: join(import.meta.dirname, "../index.ts") } },
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
    plugins: [{ name: "react", enforce: "pre", resolveId }],
  });
  onTestFinished(() => server.close());
  const file = join(root, "queries.js");
  const load = (word) => {
    writeFileSync(file, `import { createQuery } from "layers"; export default createQuery(() => "${word}")("word");`);
    server.environments.ssr.moduleGraph.onFileChange(file);
    return server.ssrLoadModule(file).then((module) => module.default);
  };
  const first = await load("old");
  expect(await first.query()).toBe("old");
  expect(await load("new")).not.toBe(first);
  expect(await first.query()).toBe("new");
});

test("after an edit a name may move to another file, and a first owner that is still used says so", async () => {
  const define = (word) => `return createQuery(() => "${word}", { retry: 0 })("moved");`;
  const first = evaluate("/from.ts", define("old"));
  await turn();
  const mark = Symbol.for("react-layers.edited");
  globalThis[mark] = true;
  onTestFinished(() => delete globalThis[mark]);
  expect(await evaluate("/to.ts", define("new")).query()).toBe("new");
  await expect(first.query()).rejects.toThrow('"moved" is used twice');
  expect(() => evaluate("/third.ts", 'createQuery(() => 1)("pair"); createQuery(() => 2)("pair");')).toThrow("twice");
});
