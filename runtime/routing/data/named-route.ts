import { type ComponentType, Fragment, isValidElement, type ReactElement, type ReactNode } from "react";
import { Route } from "react-router";
import { isRecord, type Report } from "../config/fields.ts";
import type { ExternalLink } from "../config/types.ts";
import type { ErrorProps, RouteName } from "../route-types.ts";
import type { RouteFields } from "./config-types.ts";

type Naming<Name> = { routeName: Name; name?: undefined } | { name: Name; routeName?: undefined };

/** The props of `NamedRoute`: the keys of a named route, three of which also have longer names. */
export type NamedRouteProps<Name extends RouteName = RouteName> = Naming<Name> &
  RouteFields<NoInfer<Name>> & {
    /** The same as `pending`. */
    pendingQueryComponent?: ComponentType;
    /** The same as `error`. */
    errorQueryComponent?: ComponentType<ErrorProps>;
    children?: ReactNode;
  };

/** Describes a named route, or an external link, to `layerRoutes`. It is read, never rendered. */
export const NamedRoute: <Name extends RouteName>(
  props: NamedRouteProps<Name> | (Naming<string> & Omit<ExternalLink, "name">),
) => ReactNode = () => {
  throw new Error("<NamedRoute> cannot be rendered. Give it to layerRoutes(), and the result to the router.");
};

const LONG_NAMES = { routeName: "name", pendingQueryComponent: "pending", errorQueryComponent: "error" };

type Props = Record<string, unknown>;

function entryOf({ type, props }: ReactElement<Props>, report: Report): Props | undefined {
  if (type === Route) return props;
  if (type !== NamedRoute) {
    const name = typeof type === "string" ? type : type.name || "…";
    return void report(`<${name}> is no route. Use <NamedRoute>, <Route> or a fragment.`);
  }
  const entry = { ...props };
  for (const [long, short] of Object.entries(LONG_NAMES)) {
    if (entry[long] !== undefined && entry[short] !== undefined) {
      report(`<NamedRoute> "${String(props.routeName ?? props.name)}" has both "${long}" and "${short}". Keep one.`);
    }
    if (entry[long] !== undefined) entry[short] = entry[long];
    delete entry[long];
  }
  return entry;
}

/** A list of routes with each element turned into an entry. What is neither stays, for `readConfig` to report. */
export function withoutElements(list: unknown, report: Report, above: readonly unknown[] = []): unknown {
  if (above.includes(list) || !(Array.isArray(list) || isValidElement(list))) return list;
  const read = (item: unknown, isJsx: boolean): unknown[] => {
    // JSX leaves these behind for a condition that failed, and nests the lists that `map` gives.
    if (isJsx && (item == null || typeof item === "boolean")) return [];
    if (isJsx && Array.isArray(item)) return item.flatMap((inner) => read(inner, true));
    const isElement = isValidElement<Props>(item);
    if (isElement && item.type === Fragment) return read(item.props.children, true);
    const entry = isElement ? entryOf(item, report) : item;
    if (!isRecord(entry) || entry.children === undefined) return isElement && !entry ? [] : [entry];
    const children = isElement ? read(entry.children, true) : withoutElements(entry.children, report, [...above, list]);
    return [{ ...entry, children }];
  };
  return [list].flat().flatMap((item) => read(item, false));
}
