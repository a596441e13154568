import { type App, expect, modes, open, replace, testApp } from "../harness/index.ts";
import { future, moveToRouter8 } from "../modes/variants.ts";
import { callSpecs } from "./call-specs.ts";
import { formSpecs } from "./form-specs.ts";
import { refusalSpecs } from "./refusal-specs.ts";
import { fixture, heading, press, withRecord } from "./steps.ts";

const compiledUnderBasename = {
  from: [fixture, new URL("../playground/compiled", import.meta.url)],
  files: {
    "react-router.config.ts": replace("presets:", `...${JSON.stringify({ basename: "/shop", future })}, presets:`),
    "vite.config.ts": replace(/include: .*/, String.raw`include: /\/app\/[^/]*\.tsx$/,`),
  },
};

const onRouter8 = (app: App) => moveToRouter8(app).then(() => modes.build(app));

const variants = {
  build: testApp({ from: fixture }, modes.build),
  dev: testApp({ from: fixture }, modes.dev),
  "basename, future flags, React Compiler": testApp(compiledUnderBasename, modes.build),
  "React Router 8": testApp({ from: fixture }, onRouter8),
};

for (const [name, appTest] of Object.entries(variants)) {
  const traits = { base: name.startsWith("basename") ? "/shop" : "", isDev: name === "dev" };
  const test = withRecord(appTest, traits.base);

  test.describe(name, name === "build" ? {} : { tag: "@matrix" }, () => {
    test.describe("calls", () => callSpecs(test, traits));
    test.describe("forms", () => formSpecs(test, traits));
    test.describe("refusals", () => refusalSpecs(test, traits));

    if (name.endsWith("React Compiler")) {
      test("the compiler has taken the components with forms", async ({ app }) => {
        expect((await app.read("compiled.txt")).split("\n")).toEqual(
          expect.arrayContaining(["rename-form.tsx RenameForm", "survey.tsx Survey"]),
        );
      });
    }

    if (traits.isDev) {
      test("an edit of a mutation's code and schema takes effect without a reload", async ({
        app,
        page,
        id,
        errors,
      }) => {
        errors.allow("status of 400");
        await open(page, `/ships/${id}`);
        await page.getByLabel("Name").fill("x");
        const original = await app.read("app/ships.server.ts");
        const edited = original.replace("min(2,", "min(1,").replace("name.slice(1);", 'name.slice(1) + " II";');
        await app.write({ "app/ships.server.ts": edited });
        // The dev server gives no sign that it has seen an edit of server code.
        await expect(async () => {
          await press(page, "Rename");
          await expect(heading(page)).toHaveText("X II", { timeout: 1000 });
        }).toPass();
        await app.write({ "app/ships.server.ts": original });
      });
    } else {
      test("the client build has no code and no schema of a mutation", async ({ app }) => {
        const marks = [/CODE: /, /SCHEMA: /, /open sesame/];
        const marksIn = async (folder: string) => {
          const text = Object.values(await app.readAll(folder)).join();
          return marks.filter((mark) => mark.test(text));
        };
        expect(await marksIn("build/server")).toEqual(marks);
        expect(await marksIn("build/client")).toEqual([]);
        expect(Object.values(await app.readAll("build/client")).join()).not.toMatch(/_zod|valibot|arktype/);
      });
    }
  });
}
