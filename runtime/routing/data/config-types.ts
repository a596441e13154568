import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ComponentType, ReactElement } from "react";
import type { ActionFunction, MiddlewareFunction, RouteObject } from "react-router";
import type { ExternalLink, RouteBasics } from "../config/types.ts";
import type { Fallback } from "../access/rules.ts";
import type { NavAction } from "../menus/nav-types.ts";
import type { ErrorProps, PageProps, QueryArgs, QueryTaking, RouteName, Routes } from "../route-types.ts";
import type { SessionFunction } from "../access/session-types.ts";

type Queries<Args> = QueryTaking<Args> | Readonly<Record<string, QueryTaking<Args>>>;

// Where the app has declared a route in `Routes`, its page and query must fit that. Elsewhere any will do.
type IfDeclared<Name, Strict, Loose> = Name extends keyof Routes ? Strict : Loose;
type Declared<Name extends RouteName, Key extends string, Otherwise> =
  Routes[Name & keyof Routes] extends Record<Key, infer Found> ? Found : Otherwise;

/** The keys of a named route, besides its name and children. */
export interface RouteFields<Name extends RouteName> extends Omit<RouteBasics, "name" | "stream"> {
  /** The page, which gets `{ data, params, search, refreshing }`. It may come from React's `lazy`. */
  component?: ComponentType<IfDeclared<Name, PageProps<Name>, never>>;
  /** A function or a `createQuery` result, or a map of them. */
  query?: IfDeclared<Name, Queries<QueryArgs<Name>> & Declared<Name, "query", unknown>, Queries<never>>;
  /** A Standard Schema. Search params that it does not declare never reach the query. */
  search?: IfDeclared<Name, Declared<Name, "search", StandardSchemaV1>, StandardSchemaV1>;
  /** With it, a navigation commits at once and shows it. Without it, the navigation waits. Inherited. */
  pending?: ComponentType;
  /** It gets `{ error, retry }`, inside the surrounding layouts. Inherited. */
  error?: ComponentType<ErrorProps>;
  /** What a server renders in place of a `clientOnly` page. */
  stub?: ComponentType;
  /** React Router's `action`, behind the guard. It runs where the router runs. */
  action?: ActionFunction;
  /** Takes the place of `action` in the browser. */
  clientAction?: ActionFunction;
  /** React Router's `middleware`, behind the guard. It runs where the router runs. */
  middleware?: MiddlewareFunction | readonly MiddlewareFunction[];
  /** Middleware that runs in the browser only, after `middleware`. */
  clientMiddleware?: MiddlewareFunction | readonly MiddlewareFunction[];
}

/** Routes as objects, as `<NamedRoute>` and `<Route>` elements, or as a mix. */
export type DataList = ReactElement | readonly (DataEntry | ReactElement)[];

type NamedEntry<Name extends RouteName = RouteName> = Name extends unknown
  ? RouteFields<Name> & { name: Name; children?: DataList }
  : never;

type PlainEntry = Omit<RouteObject, "children"> & {
  name?: undefined;
  roles?: never;
  signedIn?: never;
  children?: DataList;
};

/** A named route, one of React Router's own route objects, or an external link. */
export type DataEntry = NamedEntry | PlainEntry | ExternalLink;

/** What `layerRoutes` takes. */
export interface DataConfig {
  routes: DataList;
  /** Says who the visitor is. */
  session?: SessionFunction;
  /** For routes that neither set nor inherit their own. */
  defaults?: { pending?: ComponentType; error?: ComponentType<ErrorProps>; fallback?: Fallback };
  /** Commands for menus, which `useNavActions` lists. */
  actions?: readonly NavAction[];
  /** An API that is not one of the app's routes: where its addresses start, and another origin that serves it. */
  api?: { path: string; origin?: string };
  /** The same as the router's `basename`. */
  basename?: string;
}
