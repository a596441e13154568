import { act } from "react";
import type { DataRouter } from "react-router";
import { answers } from "./mock-query.ts";

const MAX_ROUNDS = 200;

/** React's `act`, whether or not a testing library has told React that this is a test. */
export async function inAct(work: () => unknown): Promise<void> {
  const flags = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean };
  const before = flags.IS_REACT_ACT_ENVIRONMENT;
  flags.IS_REACT_ACT_ENVIRONMENT = true;
  try {
    await act(async () => void (await work()));
  } finally {
    flags.IS_REACT_ACT_ENVIRONMENT = before;
  }
}

function isIdle({ state }: DataRouter): boolean {
  const moving = [state.navigation, ...state.fetchers.values()].some(({ state }) => state !== "idle");
  return state.initialized && state.revalidation === "idle" && !moving;
}

/** Resolves once the router has nothing under way. */
export function whenIdle(router: DataRouter): Promise<void> {
  return new Promise((resolve) => {
    if (isIdle(router)) return resolve();
    const stop = router.subscribe(() => {
      if (!isIdle(router)) return;
      stop();
      resolve();
    });
  });
}

/** Lets React and the router work until a round brings nothing new. It uses no timer, so fake ones do not stop it. */
export async function actUntilIdle(router: DataRouter, act: typeof inAct): Promise<void> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = { state: router.state, answers };
    await act(() => whenIdle(router));
    if (router.state === before.state && answers === before.answers) return;
  }
  throw new Error("The page does not come to rest. Look for an effect that navigates or fetches on every render.");
}
