export { type Breadcrumb, useBreadcrumbs } from "./breadcrumbs.ts";
export type { Fallback } from "./fallback.ts";
export { HashLink, type HashPageProps, HashRoute, type HashRouteProps, useHashParams } from "./hash-route.tsx";
export {
  NamedLink,
  type NamedLinkProps,
  type NamedNavigate,
  NamedNavLink,
  type NamedNavLinkProps,
  useNamedNavigate,
} from "./named-link.tsx";
export { navBadges, type NavFilter, type NavItem, useNav, useNavActions } from "./nav.ts";
export type { Nav, NavAction } from "./nav-types.ts";
export { pathTo } from "./path-to.ts";
export { createPrivateRoute } from "./private-route.ts";
export { safeReturnTo } from "./return-to.ts";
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
export { readSession, refreshSession, type Register, type Session, type SessionArgs, useSession } from "./session.ts";
export { type SetSearch, useSearch } from "./use-search.ts";
