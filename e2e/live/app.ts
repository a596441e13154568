import { eachMode, modes } from "../harness/index.ts";
import { moveToRouter8 } from "../modes/variants.ts";
import { fixture } from "./boards.ts";

/** Declares specs for the fixture: on a build, and in the matrix on the dev server and on React Router 8 too. */
export const inEachMode = eachMode(
  { from: fixture },
  { build: modes.build, dev: modes.dev, "React Router 8": (app) => moveToRouter8(app).then(() => modes.build(app)) },
);
