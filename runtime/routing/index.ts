export { createPrivateRoute } from "./access/private-route.ts";
export { safeReturnTo } from "./access/return-to.ts";
export type { Fallback } from "./access/rules.ts";
export { readSession, refreshSession, useSession } from "./access/session.ts";
export type { Register, Session, SessionArgs } from "./access/session-types.ts";
export {
  NamedLink,
  type NamedLinkProps,
  type NamedNavigate,
  NamedNavLink,
  type NamedNavLinkProps,
  useNamedNavigate,
} from "./links/named-link.tsx";
export { pathTo } from "./links/path-to.ts";
export { type SetSearch, useSearch } from "./links/use-search.ts";
export { type Breadcrumb, useBreadcrumbs } from "./menus/breadcrumbs.ts";
export { navBadges, type NavFilter, type NavItem, useNav, useNavActions } from "./menus/nav.ts";
export type { Nav, NavAction } from "./menus/nav-types.ts";
export { type Modal, ModalOutlet, useModal } from "./modal/modal-outlet.tsx";
export type { AllowArgs, MutationInput, MutationName, MutationPayload, Mutations } from "./mutations/mutation-types.ts";
export { runMutation } from "./mutations/run-mutation.ts";
export { type NamedMutation, useNamedMutation } from "./mutations/use-named-mutation.ts";
export { HashLink, type HashPageProps, HashRoute, type HashRouteProps, useHashParams } from "./pages/hash-route.tsx";
export { usePageData } from "./pages/use-page-data.ts";
export { type NamedQuery, namedQuery } from "./remote/named-query.ts";
export { useCan } from "./remote/use-can.ts";
export type {
  ActionArgs,
  ErrorProps,
  PageMeta,
  PageProps,
  RouteData,
  RouteName,
  RouteParams,
  Routes,
  RouteSearch,
} from "./route-types.ts";
