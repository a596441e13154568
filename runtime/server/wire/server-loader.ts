import { isbot } from "isbot";
import { currentScope } from "../../pub/scope.ts";
import type { ServerGuardArgs } from "../../routing/access/server-guard.ts";
import { isRedirect } from "../../routing/access/refusal.ts";
import { type EntriesByName, type LoaderData, readAddress } from "../../routing/pages/loader-data.ts";
import type { Route } from "../../routing/pages/route.ts";
import { type ServerEntry, verdictName } from "../../wire/format.ts";
import { isPrerendering } from "../environment.ts";
import { joinScope } from "../request-scope.ts";
import { asError, isUnexpected, toFailure } from "./failure.ts";
import { loadForBrowser, mutationVerdict, verdictEntry } from "./load-entry.ts";
import { asksByPosition } from "./released-tabs.ts";
import type { ServerRoute } from "./server-route.ts";

// React Router masks only errors, and passes a thrown response's cookies on, also those of someone else's server.
function safeToThrow(thrown: unknown): unknown {
  if (!(thrown instanceof Response)) return isUnexpected(thrown) ? asError(thrown) : thrown;
  const body = thrown.bodyUsed ? null : thrown.clone().body;
  const isForeign = thrown.url && !isRedirect(thrown);
  const headers = isForeign ? { "Content-Type": thrown.headers.get("Content-Type") ?? "text/plain" } : thrown.headers;
  return new Response(body, { status: thrown.status, statusText: thrown.statusText, headers });
}

async function loadEntries(
  route: Route,
  server: ServerRoute | undefined,
  $args: object,
  args: ServerGuardArgs,
): Promise<EntriesByName> {
  const options = { force: !["GET", "HEAD"].includes(currentScope()!.request.method), signal: args.request.signal };
  const loads = route.queries.map(async ({ name, query }): Promise<[string, ServerEntry]> => {
    const onServer = server?.queries.get(name);
    return [name, await loadForBrowser(onServer ?? query, $args, options, !!onServer)];
  });
  // The loader stands behind the route's own `allow`.
  if (route.verdicts?.own) loads.push(Promise.resolve([verdictName(route.id), verdictEntry(true)]));
  for (const [name, { rule }] of server?.mutations ?? []) {
    // The build has no visitor to decide about.
    if (!rule.allow || isPrerendering()) continue;
    loads.push(mutationVerdict(rule, args).then((entry) => [verdictName(name), entry]));
  }
  try {
    return Object.fromEntries(await Promise.all(loads));
  } catch (thrown) {
    throw safeToThrow(thrown);
  }
}

/** A route's server `loader`. It sends the route's own entries and nothing else that was fetched on the way. */
export function serverLoader(route: Route, server?: ServerRoute): (args: ServerGuardArgs) => Promise<LoaderData> {
  return async (args) => {
    const { request, params, url } = args;
    const scope = joinScope();
    if (!scope) {
      throw new Error(`Route "${route.id}": requests are not kept apart. Add layers() to the plugins in vite.config.`);
    }
    const loaderData = await readAddress(route, params, url);
    if (isPrerendering()) loaderData.prerendered = true;
    const isByPosition = asksByPosition(route, url);
    if (route.clientOnly && !isByPosition) return loaderData;

    const entries = loadEntries(route, server, loaderData.$args, args);
    if (isByPosition) return Object.assign(loaderData, { seeds: [(await entries)[route.id]] });
    if (!route.stream || isPrerendering() || isbot(request.headers.get("User-Agent"))) {
      return { ...loaderData, entries: await entries };
    }
    // The headers have left by then, so React Router neither reports nor masks a failure.
    const report = (error: Error): void => scope.reportError(error, args);
    const late = entries.then(
      (loaded) => ({ entries: loaded }),
      (thrown: unknown) => toFailure(thrown, report),
    );
    return { ...loaderData, late };
  };
}
