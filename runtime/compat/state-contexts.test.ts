import { UNSAFE_DataRouterStateContext } from "react-router";
import { expect, test } from "vitest";
import { stateContexts } from "./state-contexts.ts";

// The modal specs of e2e/navigation show the same for version 8.
test("a hook's first context can be found, and in version 7 it is the one with the whole state", () => {
  expect(stateContexts().data).toBe(UNSAFE_DataRouterStateContext);
  expect(stateContexts().navigation).toBe(UNSAFE_DataRouterStateContext);
});
