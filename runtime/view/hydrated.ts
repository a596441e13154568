import { useSyncExternalStore } from "react";

let showsOnlyStubs = false;

const subscribe = (): (() => void) => () => {};
const inBrowser = (): boolean => !showsOnlyStubs;
const onServer = (): boolean => false;

/** False on the server and while hydrating. True after that, and in a render that began in the browser. */
export function useHydrated(): boolean {
  return useSyncExternalStore(subscribe, inBrowser, onServer);
}

/** Keeps `useHydrated` false for good, so that a page which is captured for crawlers shows only stubs. */
export function holdStubs(): void {
  showsOnlyStubs = true;
}
