import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

// Declaring routes changes the types of a whole program, so these type tests get one of their own.
test("with routes declared, each mistake is a compile error and correct code has none", () => {
  const root = path.join(import.meta.dirname, "../..");
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, noEmit: true }, root);
  const file = path.join(import.meta.dirname, "declared-routes.fixture.tsx");
  const program = ts.createProgram([file], options);
  const diagnostics = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe("");
});
