// React Router's hooks give parts of its state to components. Guards, loaders and prefetching need the router itself,
// the head must render again without a navigation, and a modal route shows two pages at once. None has a public way.
import { type ContextType, type ReactNode, useContext, useMemo } from "react";
import {
  type DataRouter,
  type RouterState,
  UNSAFE_DataRouterContext,
  UNSAFE_DataRouterStateContext,
  UNSAFE_LocationContext,
  UNSAFE_RouteContext,
} from "react-router";
import { stateContexts } from "./state-contexts.ts";

/** The router above a component. `isStatic` on a server. */
export function useDataRouter(): { router: DataRouter; isStatic: boolean; basename: string } {
  const { router, static: isStatic, basename } = useContext(UNSAFE_DataRouterContext)!;
  return { router, isStatic, basename };
}

/** All that tells components which page they are on. Its `state` is the rendered one, which may lag the router's. */
export interface RouterView {
  state: RouterState;
  location: ContextType<typeof UNSAFE_LocationContext>;
  route: ContextType<typeof UNSAFE_RouteContext>;
}

function useRenderedState(): RouterState {
  const state = useContext(UNSAFE_DataRouterStateContext)!;
  const data = useContext(stateContexts().data);
  const navigation = useContext(stateContexts().navigation);
  return useMemo(
    () => (navigation === state ? state : { ...state, ...data, ...navigation }),
    [state, data, navigation],
  );
}

/** The view around a component. */
export function useRouterView(): RouterView {
  const state = useRenderedState();
  const location = useContext(UNSAFE_LocationContext);
  const route = useContext(UNSAFE_RouteContext);
  return useMemo(() => ({ state, location, route }), [state, location, route]);
}

/** Gives its children another view. React Router's hooks, `<Outlet>` and `<Meta>` follow it. */
export function RouterViewProvider({ view, children }: { view: RouterView; children?: ReactNode }): ReactNode {
  const DataContext = stateContexts().data;
  return (
    <UNSAFE_DataRouterStateContext value={view.state}>
      <DataContext value={view.state}>
        <UNSAFE_LocationContext value={view.location}>
          <UNSAFE_RouteContext value={view.route}>{children}</UNSAFE_RouteContext>
        </UNSAFE_LocationContext>
      </DataContext>
    </UNSAFE_DataRouterStateContext>
  );
}

/** The id of the route that a component belongs to. */
export function useRouteId(): string | undefined {
  return useContext(UNSAFE_RouteContext).matches.at(-1)?.route.id;
}

/** Whether the navigation that is under way follows a redirect. */
export function isRedirecting({ navigation }: RouterState): boolean {
  return !!navigation.location?.state?._isRedirect;
}
