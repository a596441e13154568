import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{runtime,plugin,docs,scripts}/**/*.test.{ts,tsx}"],
    // Leak tests ask for a collection.
    execArgv: ["--expose-gc"],
    // By default a core is left idle, which on two is half the machine.
    maxWorkers: "100%",
    testTimeout: 60_000,
    typecheck: {
      enabled: true,
      include: ["{runtime,plugin}/**/*.test-d.{ts,tsx}"],
      tsconfig: "tsconfig.type-tests.json",
    },
  },
});
