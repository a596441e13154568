import { isbot } from "isbot";
import { currentScope } from "../pub/scope.ts";
import { dehydrate, loadEntry, plainOptions } from "../query/router-port.ts";
import type { LoaderArgs } from "../routing/pages/browser-loader.ts";
import { statusOf, toShown } from "../routing/pages/failure.tsx";
import { isRedirect } from "../routing/access/refusal.ts";
import { type Loaded, locate, type QueryArgs, type Route, toQuery } from "../routing/pages/route.ts";
import type { QueryTaking, RouteName } from "../routing/route-types.ts";
import { ONLY, type ServerSeed } from "../routing/pages/server-query.ts";
import { isPrerendering, isProduction } from "./environment.ts";

// React Router masks only errors, and passes a thrown response's cookies on, also those of someone else's server.
function safeToThrow(thrown: unknown): unknown {
  if (thrown instanceof Response) {
    const body = thrown.bodyUsed ? null : thrown.clone().body;
    const foreign = thrown.url && !isRedirect(thrown);
    const headers = foreign ? { "Content-Type": thrown.headers.get("Content-Type") ?? "text/plain" } : thrown.headers;
    return new Response(body, { status: thrown.status, statusText: thrown.statusText, headers });
  }
  if (thrown instanceof TypeError && thrown.message.startsWith("Failed to parse URL from /")) {
    const advice = "On a server, only queryContext().fetch takes a relative address.";
    return new TypeError(`${thrown.message}. ${advice}`, { cause: thrown });
  }
  return thrown instanceof Error || statusOf(thrown) ? thrown : new Error("A query failed.", { cause: thrown });
}

// The headers have left by now, so React Router neither reports nor masks this failure.
async function lateFailure(thrown: unknown, request: Request): Promise<unknown> {
  if (statusOf(thrown)) return toShown(thrown);
  if (!request.signal.aborted) console.error(thrown);
  return isProduction() ? Object.assign(new Error("Unexpected Server Error"), { stack: undefined }) : thrown;
}

/**
 * A route's server `loader`. It sends the route's own entries and nothing else that was fetched on the way.
 * `serverQueries` holds the real `.server` queries, at the places where the route has their stand-ins.
 */
export function serverLoader<Name extends RouteName>(
  route: Route,
  serverQueries: readonly (QueryTaking<QueryArgs<Name>> | undefined)[] = [],
): (args: LoaderArgs) => Promise<Loaded> {
  const queries = route.parts.map(({ key, query }, index) => {
    const source = serverQueries[index];
    return source ? toQuery(`${route.id}${key ? `.${key}` : ""} (server)`, source) : query;
  });
  return async ({ request, params, url }) => {
    const scope = currentScope();
    if (!scope) {
      throw new Error(`Route "${route.id}": requests are not kept apart. Add layers() to the plugins in vite.config.`);
    }
    const loaded = await locate(route, params, url);
    const args = [loaded.$args];
    const asked = Number(url.searchParams.get(ONLY) ?? NaN);
    const only = serverQueries[asked] ? asked : undefined;
    if (route.clientOnly && only === undefined) return loaded;
    // An action in this request may have read an entry before it changed the data.
    const force = !["GET", "HEAD"].includes(scope.request.method);
    const seeds = Promise.all(
      queries.map(async (query, index): Promise<ServerSeed | undefined> => {
        if ((only ?? index) !== index) return;
        await loadEntry(query, args, { force, signal: request.signal }).catch((thrown: unknown) => {
          throw safeToThrow(thrown);
        });
        const options = serverQueries[index] && plainOptions(query);
        return { ...dehydrate(query, args), ...(options && { options }) };
      }),
    );
    if (!route.stream || only !== undefined || isPrerendering() || isbot(request.headers.get("User-Agent"))) {
      return { ...loaded, seeds: await seeds };
    }
    const late = seeds.then(
      (seeds) => ({ seeds }),
      async (thrown: unknown) => ({ failure: await lateFailure(thrown, request) }),
    );
    return { ...loaded, late };
  };
}
