import { act, cleanup } from "@testing-library/react";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { pass, withFakeClock } from "./backend.fixture.ts";

/** Runs each test of the file on a fake clock, fails it if React complains, and unmounts what it rendered. */
export function withReact() {
  withFakeClock();
  beforeEach(() => {
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    const complaints = vi.spyOn(console, "error").mockImplementation(() => {});
    return () => {
      const { calls } = complaints.mock;
      vi.restoreAllMocks();
      expect(calls).toEqual([]);
    };
  });
  afterEach(cleanup);
}

/** Does something, and lets promises and React catch up. */
export const run = (action = () => {}) =>
  act(async () => {
    await action();
    await pass();
  });
