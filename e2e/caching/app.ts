import { modes, testApp } from "../harness/index.ts";

const withMiddleware = (root: string): string =>
  `import { publish } from "./root-middleware.server.ts";\n${root}\nexport const middleware = [publish];\n`;

/** The one build that all specs of this folder share. */
export const test = testApp(
  { from: new URL("./fixture", import.meta.url), files: { "app/root.tsx": withMiddleware } },
  modes.build,
);
