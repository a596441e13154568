import { uneval } from "devalue";
import { isRouteErrorResponse, type StaticHandlerContext } from "react-router";
import { isOurLoaderData } from "../../routing/pages/loader-data.ts";

// React Router sends JSON, which would turn a query's dates and maps into something else than the server rendered.
function loaderText([id, value]: [string, unknown]): string {
  try {
    return `[${uneval(id)}]:${isOurLoaderData(value) ? uneval(value) : jsonText(value)}`;
  } catch (cause) {
    const advice = "Keep to plain data; a query may also give Dates, Maps, Sets and BigInts.";
    throw new Error(`Route "${id}": its data cannot be sent to the browser. ${advice}`, { cause });
  }
}

function jsonText(value: unknown): string {
  const json: string | undefined = JSON.stringify(value);
  return json === undefined ? "void 0" : `JSON.parse(${uneval(json)})`;
}

// These are the forms that `createBrowserRouter` makes errors from again.
function sendable(error: unknown): unknown {
  if (isRouteErrorResponse(error)) return { ...error, error: undefined, __type: "RouteErrorResponse" };
  return error instanceof Error ? { message: error.message, __type: "Error", __subType: error.name } : error;
}

/** A JavaScript expression, safe inside a script element, that leaves the router's state for `createBrowserRouter`. */
export function hydrationExpression({ loaderData, actionData, errors }: StaticHandlerContext): string {
  const failures = errors && Object.fromEntries(Object.entries(errors).map(([id, error]) => [id, sendable(error)]));
  const loaded = Object.entries(loaderData).map(loaderText).join();
  const fields = `loaderData:{${loaded}},actionData:${jsonText(actionData)},errors:${jsonText(failures)}`;
  return `globalThis.__staticRouterHydrationData={${fields}}`;
}
