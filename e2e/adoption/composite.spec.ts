import { replace, test } from "../harness/index.ts";
import { playground } from "../playground/playground.ts";
import { composite, expectTypesToPass } from "./shapes.ts";

// A composite project must be able to name the type of every export, generated or not. The playground has most kinds.
test("the playground passes its typecheck as a composite project", { tag: "@matrix" }, async ({ createApp }) => {
  const inPlayground = replace('"app/**/*", "app/.layers/**/*"', '"playground/**/*", "playground/.layers/**/*"');
  const withNodeTypes = replace('["vite/client"]', '["node", "vite/client"]');
  const files = {
    app: null,
    "tsconfig.app.json": (text) => withNodeTypes(inPlayground(text)).replace('"ES2022"', '"ES2023"'),
  };
  await expectTypesToPass(await createApp({ from: composite, include: playground.include, files }));
});
