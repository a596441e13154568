// @vitest-environment jsdom
import { createContext, createElement, forwardRef, lazy, memo } from "react";
import { createPortal } from "react-dom";
import { expect, test } from "vitest";
import { isReactObject } from "./react-values.ts";

test.each([
  ["an element", createElement("p")],
  ["a portal", createPortal(null, document.body)],
  ["a context", createContext(0)],
  ["a memo component", memo(() => null)],
  ["a lazy component", lazy(async () => ({ default: () => null }))],
  ["a forwardRef component", forwardRef(() => null)],
])("React still marks %s with a symbol under $$typeof", (_, value) => {
  expect(isReactObject(value)).toBe(true);
});

test("JSON cannot pass for one of React's objects", () => {
  expect(isReactObject(JSON.parse('{ "$$typeof": "react.element" }'))).toBe(false);
});
