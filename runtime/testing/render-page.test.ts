import { expect, test } from "vitest";
import { createQuery } from "../query/index.ts";
import { mockQuery, renderPage } from "./index.ts";

// Pages are rendered in e2e/testing, by a real app's vitest.

test("without the plugin, renderPage says what to add", async () => {
  await expect(renderPage("home")).rejects.toThrow("In vitest.config.ts, write plugins: [layers()].");
});

const answer = createQuery(() => 1)("answer");
const outside = (async () => mockQuery(answer, 2))().catch(String);

test("outside a test, mockQuery says where it belongs, and mocks nothing", async () => {
  expect(await outside).toContain("Call it in a test or in beforeEach.");
  expect(await answer.query()).toBe(1);
});
