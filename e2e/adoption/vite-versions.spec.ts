import { eachMode, expect, test } from "../harness/index.ts";
import { coreSpecs } from "../modes/core-specs.ts";
import { serverSpecs } from "../modes/server-specs.ts";
import { variant } from "../modes/variants.ts";
import { from } from "../setup/source.ts";
import { INSTALL_TIMEOUT } from "./shapes.ts";

test.describe.configure({ timeout: INSTALL_TIMEOUT });

// The oldest minor version that is supported.
const onVite6 = eachMode({ ...variant({}), packages: { vite: "6.3.7" } });

test.describe("Vite 6", { tag: "@matrix" }, () => {
  onVite6((test) => {
    coreSpecs(test);
    serverSpecs(test);
  });
});

test("an older Vite is told which version is needed", { tag: "@matrix" }, async ({ createApp }) => {
  // npm itself refuses this install, where other package managers only warn.
  const include = { ".npmrc": new URL("./lenient.npmrc", import.meta.url) };
  const app = await createApp({ from, include, packages: { vite: "5.4.21" } });
  for (const command of ["react-router build", "react-router dev", "react-layers check"]) {
    expect(await app.run(command.split(" ")), command).toMatchObject({
      code: 1,
      output: expect.stringContaining("react-layers needs Vite 6.3 or later, and this app has 5.4.21."),
    });
  }
});
