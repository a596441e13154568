import { whenQueriesInUse } from "../../query/router-port.ts";

/** `syncTabs` for an app of plain routes, which has nothing to keep in step until it uses a query. */
export function syncTabsOnDemand(): () => void {
  let isStopped = false;
  let stopSync: (() => void) | undefined;
  const cancel = whenQueriesInUse(() => {
    // Without the module this tab goes on alone, which is no reason to fail the page.
    import("./tabs.ts").then(({ syncTabs }) => void (isStopped || (stopSync = syncTabs())), console.warn);
  });
  return () => {
    isStopped = true;
    cancel();
    stopSync?.();
  };
}
