import { type App, expect, replace, test } from "../harness/index.ts";

const from = new URL("./fixture", import.meta.url);

async function vitest(app: App, ...args: string[]) {
  const { code, output } = await app.run([
    "vitest",
    "run",
    "--reporter=default",
    "--reporter=json",
    "--outputFile=report.json",
    ...args,
  ]);
  const { numPassedTests } = JSON.parse(await app.read("report.json").catch(() => "{}"));
  return { code, output, passed: numPassedTests };
}

test("an app's page tests pass in vitest from a clean tree, and are typed by its routes", async ({ createApp }) => {
  const app = await createApp({ from, files: { "tsconfig.json": replace('"app/**/*"', '"app/**/*", "tests"') } });
  const { output, ...result } = await vitest(app);
  expect(result, output).toEqual({ code: 0, passed: 22 });
  for (const command of [["react-router", "typegen"], ["tsc"]]) {
    const { code, output } = await app.run(command);
    expect(code, output).toBe(0);
  }
});
