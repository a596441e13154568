// A modal shows the lower part of the router's page, without the layouts that are on the screen already. React Router
// renders matches only from the root down, so this takes that part out of the elements which it has made.
import { type ReactElement, type ReactNode, useContext, useMemo } from "react";
import { Links, Meta, UNSAFE_FrameworkContext } from "react-router";
import { type RouterView, RouterViewProvider } from "./router-state.tsx";

/** A route's own element, or the error boundary around it. */
type RouteElement = ReactElement<{ match?: object; routeContext: RouterView["route"]; children: RouteElement }>;

/** The element of the match at `depth`, with all below it. `view` is that of the outermost route. */
export function elementAtDepth(view: RouterView, depth: number): ReactNode {
  let element = view.route.outlet as RouteElement | null;
  for (let level = 1; level < depth && element; level++) {
    const { routeContext } = (element.props.match ? element : element.props.children).props;
    element = routeContext.outlet as RouteElement | null;
  }
  return element;
}

/** In framework mode, the page's title and the styles of the matches from `depth` on. */
export function HeadFromDepth({ view, depth }: { view: RouterView; depth: number }): ReactNode {
  const lower = useMemo(
    () => ({ ...view, state: { ...view.state, matches: view.state.matches.slice(depth) } }),
    [view, depth],
  );
  if (!useContext(UNSAFE_FrameworkContext)) return null;
  return (
    <>
      <Meta />
      <RouterViewProvider view={lower}>
        <Links />
      </RouterViewProvider>
    </>
  );
}
