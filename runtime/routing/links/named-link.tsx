import { type ReactNode, type Ref, useCallback, useEffect, useImperativeHandle, useRef } from "react";
import { Link, type LinkProps, type NavigateOptions, NavLink, type NavLinkProps, useNavigate } from "react-router";
import { app } from "../app.ts";
import { addressOf, type LooseParams } from "./path-to.ts";
import type { LinkArgs, LinkTarget, RouteName } from "../route-types.ts";

type Named<Props, Name extends RouteName> = Omit<Props, "to"> & {
  routeName: Name;
  /** Opens the route in the nearest `<ModalOutlet />`, over the open page. */
  modal?: boolean;
  ref?: Ref<HTMLAnchorElement>;
} & LinkTarget<Name>;

/** The props of `NamedLink`: those of `Link`, with a route's name in place of `to`. */
export type NamedLinkProps<Name extends RouteName> = Named<LinkProps, Name>;

/** The props of `NamedNavLink`: those of `NavLink`, with a route's name in place of `to`. */
export type NamedNavLinkProps<Name extends RouteName> = Named<NavLinkProps, Name>;

interface LooseProps extends Pick<LinkProps, "prefetch" | "onClick"> {
  modal?: boolean;
  routeName: string;
  params?: LooseParams;
  search?: object;
  hash?: string;
  ref?: Ref<HTMLAnchorElement>;
}

function useLinkProps(props: LooseProps): LinkProps & Pick<LooseProps, "ref"> {
  const { routeName, params, search, hash, ref, modal, ...rest } = props;
  const to = addressOf(routeName, params, { search, hash });
  const anchor = useRef<HTMLAnchorElement>(null);
  const { prefetch = "none" } = rest;
  useImperativeHandle(ref, () => anchor.current!, []);
  useEffect(() => {
    if (prefetch === "none") return;
    const element = anchor.current!;
    const stop = new AbortController();
    // Prefetching is a favour, so its code stays off the first page's path, and its failure is left to the click.
    import("./prefetch.ts").then(
      ({ prefetchOn }) => prefetchOn(prefetch, element, routeName, stop.signal),
      () => {},
    );
    return () => stop.abort();
  }, [prefetch, routeName, to]);
  const onModalClick: LinkProps["onClick"] = (event) => {
    rest.onClick?.(event);
    app.modals?.noteClick(event);
  };
  return { ...rest, ...(modal && { onClick: onModalClick }), to, ref: anchor };
}

/** A link to a route by its name. `prefetch` loads the route's code and its query ahead of the click. */
export function NamedLink<Name extends RouteName>(props: NamedLinkProps<Name>): ReactNode {
  return <Link {...useLinkProps(props as LooseProps)} />;
}

/** A `NamedLink` that knows when it is active, as `NavLink` does. */
export function NamedNavLink<Name extends RouteName>(props: NamedNavLinkProps<Name>): ReactNode {
  return <NavLink {...useLinkProps(props as LooseProps)} />;
}

/** Goes to a route by its name. The options also take those of `navigate`, such as `replace`. */
export type NamedNavigate = <Name extends RouteName>(
  name: Name,
  ...args: LinkArgs<Name, NavigateOptions>
) => void | Promise<void>;

/** `useNavigate`, by route name. */
export function useNamedNavigate(): NamedNavigate {
  const navigate = useNavigate();
  const go = (name: string, params?: LooseParams, options?: NavigateOptions & { hash?: string }): unknown =>
    navigate(addressOf(name, params, options), options);
  return useCallback(go, [navigate]) as NamedNavigate;
}
