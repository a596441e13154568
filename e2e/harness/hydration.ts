import type { Page, Response } from "@playwright/test";

interface RootFiber {
  stateNode: { current: { child: unknown; memoizedState: { isDehydrated: boolean } } };
}

/**
 * Waits until React has taken over the page and the router has its first data. Streamed parts may still be on their
 * way. It reads React's own record of the root, so the app needs no marker.
 */
export async function hydrated(page: Page): Promise<void> {
  await page.waitForFunction(() => {
    const router: { state: { initialized: boolean } } | undefined = Reflect.get(window, "__reactRouterDataRouter");
    if (router && !router.state.initialized) return false;
    return [document, ...document.querySelectorAll("body, body > *")].some((container) => {
      const key = Object.keys(container).find((name) => name.startsWith("__reactContainer$"));
      const root = key && (Reflect.get(container, key) as RootFiber | null)?.stateNode.current;
      return root && root.child && !root.memoizedState.isDehydrated;
    });
  });
}

/** Loads an address as a document, waits for hydration, and gives the document's response. */
export async function open(page: Page, address: string): Promise<Response> {
  const response = await page.goto(address);
  if (!response) throw new Error(`Going to ${address} loaded no document, since only the hash changed.`);
  await hydrated(page);
  return response;
}
