export { type Breadcrumb, useBreadcrumbs } from "./menus/breadcrumbs.ts";
export type { Fallback } from "./access/fallback.ts";
export { HashLink, type HashPageProps, HashRoute, type HashRouteProps, useHashParams } from "./pages/hash-route.tsx";
export {
  NamedLink,
  type NamedLinkProps,
  type NamedNavigate,
  NamedNavLink,
  type NamedNavLinkProps,
  useNamedNavigate,
} from "./links/named-link.tsx";
export { navBadges, type NavFilter, type NavItem, useNav, useNavActions } from "./menus/nav.ts";
export type { Nav, NavAction } from "./menus/nav-types.ts";
export { pathTo } from "./links/path-to.ts";
export { createPrivateRoute } from "./access/private-route.ts";
export { safeReturnTo } from "./access/return-to.ts";
export type {
  ErrorProps,
  PageMeta,
  PageProps,
  RouteData,
  RouteName,
  RouteParams,
  Routes,
  RouteSearch,
} from "./route-types.ts";
export {
  readSession,
  refreshSession,
  type Register,
  type Session,
  type SessionArgs,
  useSession,
} from "./access/session.ts";
export { type SetSearch, useSearch } from "./links/use-search.ts";
