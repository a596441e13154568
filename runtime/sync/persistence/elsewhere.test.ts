import { build } from "esbuild";
import { expect, test, vi } from "vitest";
import { createPub, createQuery, persist, persistQueries, perVisitor } from "../../index.ts";
import { sessionListeners } from "../../routing/access/visitor.ts";

test("on a server the calls give the pub, and hold on to nothing", () => {
  const storage = vi.fn();
  const pub = createPub();
  for (let request = 0; request < 2; request++) expect(persist(perVisitor(pub), { name: "cart", storage })).toBe(pub);
  persistQueries(createQuery(() => 1)("one"));
  expect(storage).not.toHaveBeenCalled();
  expect(sessionListeners.size).toBe(0);
});

test("persistQueries refuses what is no query", () => {
  for (const given of [() => 1, "name", createQuery(() => 1)("save", true)]) {
    expect(() => persistQueries(given)).toThrow("takes what createQuery");
  }
});

async function filesOf(names) {
  const { metafile } = await build({
    stdin: { contents: `export { ${names} } from "../../index.ts";`, resolveDir: import.meta.dirname },
    bundle: true,
    format: "esm",
    external: ["react", "react-router"],
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return inputs.flatMap(([file, { bytesInOutput }]) => (bytesInOutput ? file : [])).join();
}

test("an app ships only the parts that it uses", async () => {
  const others = Object.keys(await import("../../index.ts")).filter((name) => !/^(perVisitor|persist)/.test(name));
  expect(await filesOf(others)).not.toMatch(/persistence\/|devalue|idb-keyval/);
  expect(await filesOf("perVisitor")).not.toMatch(/pub-record|idb-keyval/);
  expect(await filesOf("persist")).not.toMatch(/idb-keyval|entry-records/);
  expect(await filesOf("persistQueries")).toMatch(/idb-keyval/);
  expect(await filesOf("persistQueries")).not.toMatch(/replica|merge/);
});
