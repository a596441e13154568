import { createContext, type ReactNode, startTransition, useCallback, useLayoutEffect, useMemo, useState } from "react";
import { useForgetFetcherData } from "../../compat/fetcher-data.ts";
import { type RouterView, RouterViewProvider, useDataRouter } from "../../compat/router-state.tsx";
import { visitorListeners } from "../access/visitor.ts";
import { app } from "../app.ts";
import { RefreshHead } from "./head.ts";

/** The router's own view, which the app's components do not get while a modal is open. */
export const RoutersOwnView = /* @__PURE__ */ createContext<RouterView | undefined>(undefined);

/** Gives the app its page: the router's, or the one behind a modal. It can make the head render again. */
export function ShownPage({ view, children }: { view: RouterView; children?: ReactNode }): ReactNode {
  const [refreshes, setRefreshes] = useState(0);
  const refreshHead = useCallback(() => startTransition(() => setRefreshes((count) => count + 1)), []);
  const forgetFetcherData = useForgetFetcherData(useDataRouter().router);
  useLayoutEffect(() => {
    // The fetchers' components render again at once, along with all else that the change of visitor touches.
    const onNewVisitor = (): void => {
      forgetFetcherData();
      setRefreshes((count) => count + 1);
    };
    visitorListeners.add(onNewVisitor);
    return () => void visitorListeners.delete(onNewVisitor);
  }, [forgetFetcherData]);
  const own = useMemo(
    // `<Meta>` and `useMatches` render again for a new list of matches.
    () => (refreshes ? { ...view, state: { ...view.state, matches: [...view.state.matches] } } : view),
    [view, refreshes],
  );
  const shown = useMemo(() => app.modals?.pageBehind(own) ?? own, [own]);
  return (
    <RefreshHead value={refreshHead}>
      <RoutersOwnView value={own}>
        <RouterViewProvider view={shown}>{children}</RouterViewProvider>
      </RoutersOwnView>
    </RefreshHead>
  );
}
