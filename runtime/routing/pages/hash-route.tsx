import { type ComponentType, createContext, type ReactNode, useContext, useEffect, useMemo } from "react";
import { Link, type LinkProps, matchPath, type Params, useLocation, useParams } from "react-router";
import { useRouteId } from "../../compat/router-state.tsx";
import { errorResponse } from "../../compat/thrown-response.ts";
import type { AnyQuery } from "../../query/router-port.ts";
import { useHydrated } from "../../view/hydrated.ts";
import { app } from "../app.ts";
import type { Placeholders } from "./failure.tsx";
import { usePageState } from "./page-state.tsx";
import { routes, toQuery } from "./route.ts";
import type { ErrorProps, QueryData } from "../route-types.ts";
import { admits } from "../access/rules.ts";
import { useKnownSession } from "../access/session.ts";
import { reloadSession } from "../access/visitor.ts";

/** The props of a hash route's `component`. */
export interface HashPageProps<Data = undefined> {
  data: Data;
  /** The page's params, and those in the hash. */
  params: Params;
  refreshing: boolean;
  children?: ReactNode;
}

type HashQuery = ((params: never) => unknown) | { query: (params: never) => unknown };

/** The props of `HashRoute`. */
export interface HashRouteProps<Query extends HashQuery | undefined = undefined> {
  /** Matches this path and all below it. Without a leading slash it continues the enclosing hash route. */
  path: string;
  /** Match this path only. "/" and "" always do. */
  end?: boolean;
  component: ComponentType<HashPageProps<QueryData<NoInfer<Query>>>>;
  /** Called with the page's params and those in the hash. */
  query?: Query;
  /** Default: that of the enclosing hash route or page. So is `error`. */
  pending?: ComponentType;
  error?: ComponentType<ErrorProps>;
  /** Any one of them admits. This hides markup only: the server never sees a hash. */
  roles?: readonly string[];
  /** Handed to `component`; nested hash routes go here or in its own markup. */
  children?: ReactNode;
}

interface Enclosing extends Placeholders {
  path: string;
  base: string;
  params: Params;
}

const EnclosingRoute = /* @__PURE__ */ createContext<Enclosing>({ path: "", base: "", params: {} });
const FORBIDDEN = /* @__PURE__ */ errorResponse(403, "Forbidden", "You may not open this part.");

const join = (base: string, path: string): string =>
  path.startsWith("/") ? path : `${base.replace(/\/\*?$/, "")}/${path}`;

const queries = /* @__PURE__ */ new WeakMap<object, AnyQuery>();
let queryCount = 0;

// Two pages may use one hash path for different things, so a plain function is named by its identity.
function queryOf(path: string, source: HashQuery): AnyQuery {
  if (!queries.has(source)) queries.set(source, toQuery(`#${path} (${++queryCount})`, source));
  return queries.get(source)!;
}

// Left to the browser, a plain anchor makes a history entry that React Router would scroll to the top for.
function followHashAnchor(event: MouseEvent): void {
  const anchor = (event.target as Element).closest?.<HTMLAnchorElement>('a[href^="#/"]:not([target])');
  const modified = event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  if (!anchor || modified || event.defaultPrevented) return;
  event.preventDefault();
  const options = { preventScrollReset: true, replace: anchor.hash === location.hash };
  void app.router?.navigate({ search: location.search, hash: anchor.hash }, options);
}

function decodeSegments(path: string): string {
  try {
    return path.replace(/[^/]+/g, (segment) => decodeURIComponent(segment).replaceAll("/", "%2F"));
  } catch {
    return path;
  }
}

function HashPage({ component, query, children }: HashRouteProps<HashQuery | undefined>): ReactNode {
  const own = useContext(EnclosingRoute);
  const params = { ...useParams(), ...own.params };
  // An inline function is new on each render; the first one stays for as long as its text does.
  const identity = typeof query === "function" ? String(query) : query;
  const ownQueries = useMemo(() => (query ? [{ name: own.path, query: queryOf(own.path, query) }] : []), [identity]);
  const { placeholder, data, refreshing } = usePageState(ownQueries, params, own, false);
  const Component = component as ComponentType<HashPageProps<unknown>>;
  return placeholder ?? <Component data={data} params={params} refreshing={refreshing} children={children} />;
}

/** Shows `component` while the address's hash, such as `#/tab/1`, matches `path`. Other anchors count as `#/`. */
export function HashRoute<Query extends HashQuery | undefined = undefined>(props: HashRouteProps<Query>): ReactNode {
  const enclosing = useContext(EnclosingRoute);
  const page = routes.get(useRouteId() ?? "");
  const { hash } = useLocation();
  const hydrated = useHydrated();
  const session = useKnownSession();
  const path = join(enclosing.path, props.path);
  const end = props.end ?? /^\/?$/.test(props.path);
  const pending = props.pending ?? enclosing.pending ?? page?.pending;
  const error = props.error ?? enclosing.error ?? page?.error;
  const own = useMemo((): Enclosing | undefined => {
    const address = hash.startsWith("#/") ? hash.slice(1).split("?")[0]! : "/";
    const match = matchPath({ path, end }, decodeSegments(address));
    if (!match) return;
    const base = address.split("/", match.pathnameBase.replace(/\/$/, "").split("/").length).join("/");
    return { path, base, params: match.params, pending, error };
  }, [hash, path, end, pending, error]);
  useEffect(() => {
    const stop = new AbortController();
    window.addEventListener("click", (event) => followHashAnchor(event), { signal: stop.signal });
    return () => stop.abort();
  }, []);
  if (!hydrated || !own) return null;
  if (props.roles && !admits([{ roles: props.roles }], session?.roles)) {
    if (session === undefined && app.session) return own.pending && <own.pending />;
    return own.error && <own.error error={FORBIDDEN} retry={() => void reloadSession()} />;
  }
  return (
    <EnclosingRoute value={own}>
      <HashPage key={`${!props.query} ${path}`} {...(props as HashRouteProps<HashQuery | undefined>)} />
    </EnclosingRoute>
  );
}

/** The params of the enclosing hash route, its ancestors' included. */
export function useHashParams(): Params {
  return useContext(EnclosingRoute).params;
}

/** A link to a hash route, which keeps the page, its search and its scroll. It has `aria-current` while it is open. */
export function HashLink({ to, ...rest }: Omit<LinkProps, "to"> & { to: string }): ReactNode {
  const { pathname, search, hash } = useLocation();
  const target = new URL(`#${join(useContext(EnclosingRoute).base, to.replace(/^#/, ""))}`, "http://app.invalid").hash;
  const open = useHydrated() && `${hash.startsWith("#/") ? hash : "#"}/`.replace("//", "/");
  const current = open && (target === "#/" ? open === target : open.startsWith(`${target}/`));
  const address = { pathname, search, hash: target };
  return <Link preventScrollReset aria-current={current || undefined} {...rest} to={address} />;
}
