import { type App, expect, replace, test } from "../harness/index.ts";

const from = new URL("./fixture", import.meta.url);

async function vitest(app: App, ...args: string[]) {
  const reporters = ["--reporter=default", "--reporter=json", "--outputFile=report.json"];
  const { code, output } = await app.run(["vitest", "run", "--maxWorkers=1", ...reporters, ...args]);
  const { numPassedTests } = JSON.parse(await app.read("report.json").catch(() => "{}"));
  return { code, output, passed: numPassedTests };
}

test("an app's page tests pass in vitest from a clean tree, and are typed by its routes", async ({ createApp }) => {
  const app = await createApp({ from, files: { "tsconfig.json": replace('"app/**/*"', '"app/**/*", "tests"') } });
  const { output, ...result } = await vitest(app);
  expect(result, output).toEqual({ code: 0, passed: 31 });
  for (const command of [["react-router", "typegen"], ["tsc"]]) {
    const { code, output } = await app.run(command);
    expect(code, output).toBe(0);
  }
});

// With globals, Testing Library has React warn of each update outside act(), and the fixture fails on a warning.
test("they pass in another order too, with globals and under a basename", { tag: "@matrix" }, async ({ createApp }) => {
  const files = { "react-router.config.ts": replace("presets:", 'basename: "/shop", presets:') };
  const app = await createApp({ from, files });
  const { output, ...result } = await vitest(
    app,
    "pages",
    "server",
    "--globals",
    "--sequence.shuffle",
    "--sequence.seed=1",
  );
  expect(result, output).toEqual({ code: 0, passed: 29 });
});

test("beside reactRouter(), the helpers say which config they need", { tag: "@matrix" }, async ({ createApp }) => {
  const { code, output } = await vitest(await createApp({ from, files: { "vitest.config.ts": null } }), "node");
  expect(output).toContain("Write a vitest.config.ts with plugins: [layers()] alone.");
  expect(code).toBe(1);
});
