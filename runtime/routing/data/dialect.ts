import { isQuery } from "../../query/router-port.ts";
import { isRecord, rule } from "../config/fields.ts";
import type { Dialect } from "../config/types.ts";

const isFunction = (value: unknown): boolean => typeof value === "function";

/** Whether a route's `query` is one query, and not a map of them. */
export function isSingleQuery(value: unknown): boolean {
  return isFunction(value) || isQuery(value);
}

// A mutation is an object of functions too.
function isQueryMap(value: unknown): boolean {
  const members = isRecord(value) && !("useMutation" in value) ? Object.values(value) : [];
  return members.length > 0 && members.every(isSingleQuery);
}

const handler = rule("a function", isFunction);
const middleware = rule("a function or a list of functions", (value) => [value].flat().every(isFunction));
// `lazy`, `memo` and `forwardRef` give objects. So does JSX, whose objects have props.
const component = rule(
  "a component, such as Page or lazy(() => import(…)), and neither an element nor a file's name",
  (value) => isFunction(value) || (isRecord(value) && "$$typeof" in value && !("props" in value)),
);

const NAMED_ONLY = ["name", "href", "component", "query", "search", "pending", "error", "fallback", "nav"];

/** The config's dialect in which code is given by value. */
export const byValue: Dialect = {
  code: {
    component,
    pending: component,
    error: component,
    stub: component,
    query: rule(
      'a function, the result of createQuery(fn)("name"), or an object of those',
      (value) => isSingleQuery(value) || isQueryMap(value),
    ),
    search: rule("a Standard Schema, such as z.object({ … })", (value) => "~standard" in Object(value)),
    action: handler,
    clientAction: handler,
    session: handler,
    middleware,
    clientMiddleware: middleware,
    headers: () => "left out in data mode. Return data(value, { headers }) from the loader of a plain parent route",
    allow: () => "left out in data mode, which has no code that stays on the server. Check in a loader or in the API",
    mutations: () =>
      'left out in data mode, which has no code that stays on the server. Use an "action", or createQuery',
    live: () => 'left out in data mode, which has no .server queries. Give the query a "pollInterval"',
    bus: () => "left out in data mode, which has no live routes",
    handler: () => 'left out in data mode, where the browser gets the config. Give createDataHandler an "api"',
  },
  plainName(entry) {
    if (NAMED_ONLY.some((key) => entry[key] !== undefined)) return;
    return String(entry.id ?? (entry.path ? `at ${String(entry.path)}` : "without a path"));
  },
  plainKeys: [
    "id",
    "element",
    "Component",
    "errorElement",
    "ErrorBoundary",
    "hasErrorBoundary",
    "hydrateFallbackElement",
    "HydrateFallback",
    "loader",
    "action",
    "middleware",
    "shouldRevalidate",
    "handle",
    "lazy",
  ],
};
