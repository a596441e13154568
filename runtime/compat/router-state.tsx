// React Router's hooks give parts of its state to components. Guards, loaders and prefetching need the router itself,
// and the head must render again without a navigation. Neither has a public way.
import { type ReactNode, useContext, useMemo } from "react";
import {
  type DataRouter,
  type RouterState,
  UNSAFE_DataRouterContext,
  UNSAFE_DataRouterStateContext,
  UNSAFE_RouteContext,
} from "react-router";

/** The router above a component. `isStatic` on a server. */
export function useDataRouter(): { router: DataRouter; isStatic: boolean; basename: string } {
  const { router, static: isStatic, basename } = useContext(UNSAFE_DataRouterContext)!;
  return { router, isStatic, basename };
}

/** The router's state as React renders it, which may lag behind `router.state`. */
export function useRenderedState(): RouterState {
  return useContext(UNSAFE_DataRouterStateContext)!;
}

/** The id of the route that a component belongs to. */
export function useRouteId(): string | undefined {
  return useContext(UNSAFE_RouteContext).matches.at(-1)?.route.id;
}

/** Makes all below it that reads the router's state, such as `<Meta>`, render again when `version` changes. */
export function RerenderStateReaders({ version, children }: { version: number; children?: ReactNode }): ReactNode {
  const state = useRenderedState();
  const copy = useMemo(() => (version ? { ...state, matches: [...state.matches] } : state), [state, version]);
  return <UNSAFE_DataRouterStateContext value={copy}>{children}</UNSAFE_DataRouterStateContext>;
}

/** Whether the navigation that is under way follows a redirect. */
export function isRedirecting({ navigation }: RouterState): boolean {
  return !!navigation.location?.state?._isRedirect;
}
