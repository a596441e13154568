import type { RouterContext, RouterContextProvider } from "react-router";
import { createDataEncoder, type DataEncoder } from "../../compat/encode-data.ts";
import { currentScope } from "../../pub/scope.ts";
import { type Failure, SESSION_ROUTE } from "../../wire/format.ts";
import type { EndpointHost } from "../endpoint.ts";
import { isProduction } from "../environment.ts";
import { InnerContext } from "../inner-context.ts";
import { runInScope, type ServerScope } from "../request-scope.ts";
import { toFailure, withoutBasename } from "./failure.ts";
import { type AddressMatch, createMatcher } from "./match-address.ts";
import { type ChainArgs, runChain, type Task } from "./run-chain.ts";
import { type ServerRoute, serverRouteOf } from "./server-route.ts";

/** What the endpoints know of one server build. */
export interface WireApp {
  host: EndpointHost;
  match: (pathname: string) => AddressMatch;
  /** The route with this id, or with the `.server` query or the mutation of this name. */
  routeWith: (kind: "id" | "queries" | "mutations", name: string) => ServerRoute | undefined;
  encode: DataEncoder;
}

/** One request to an endpoint. */
export interface Exchange {
  app: WireApp;
  args: ChainArgs;
  scope: ServerScope;
  /** Runs tasks behind the middleware of an address, in a scope and a context of their own. */
  runAt: (request: Request, match: AddressMatch, tasks: readonly Task[]) => Promise<Response>;
  /** What to tell the browser of something that a query or a mutation has thrown. */
  failure: (thrown: unknown, args?: ChainArgs) => Promise<Failure>;
  /** The same for what middleware has thrown or answered. */
  middlewareFailure: (thrown: unknown) => Promise<Failure>;
  /** The response that holds an answer, with those of these headers that do not describe a body. */
  respond: (answer: unknown, headers: Headers, status?: number) => Promise<Response>;
}

const apps = new WeakMap<EndpointHost, WireApp>();

function createWireApp(host: EndpointHost): WireApp {
  const index = new Map<string, ServerRoute>();
  for (const route of Object.values(host.routes).flatMap((one) => serverRouteOf(one) ?? [])) {
    index.set(`id ${route.id}`, route);
    for (const kind of ["queries", "mutations"] as const) {
      for (const name of route[kind].keys()) index.set(`${kind} ${name}`, route);
    }
  }
  return {
    host,
    match: createMatcher(host.routes),
    routeWith: (kind, name) => index.get(`${kind} ${name}`),
    encode: createDataEncoder(host.build(), SESSION_ROUTE, isProduction()),
  };
}

/** What the endpoints know of a build. It is worked out at the first request that needs it. */
export function wireApp(host: EndpointHost): WireApp {
  if (!apps.has(host)) apps.set(host, createWireApp(host));
  return apps.get(host)!;
}

// What middleware sets for one address must not show at another. `entry.server` still expects to find it afterwards.
class AddressContext extends InnerContext {
  readonly given = new Map<RouterContext, unknown>();

  override set(key: RouterContext, value: unknown): void {
    super.set(key, value);
    this.given.set(key, value);
  }
}

const ABOUT_BODY = /^(content-(type|length|encoding)|transfer-encoding|etag|last-modified|location|x-remix-.*)$/;

/** Begins to answer a request. */
export function openExchange(host: EndpointHost, args: ChainArgs): Exchange {
  const app = wireApp(host);
  const scope = currentScope() as ServerScope;
  const reported = new WeakSet<Error>();
  let firstContext: AddressContext | undefined;

  const failure: Exchange["failure"] = (thrown, own) =>
    toFailure(thrown, (error) => {
      if (reported.has(error)) return;
      reported.add(error);
      scope.reportError(error, own ?? { ...args, context: firstContext ?? args.context });
    });

  return {
    app,
    args,
    scope,
    failure,
    async middlewareFailure(thrown) {
      const outcome = await failure(thrown);
      if (!("redirect" in outcome) || outcome.refused) return outcome;
      const redirect = { ...outcome.redirect, location: withoutBasename(outcome.redirect.location) };
      return { redirect, refused: true };
    },
    runAt(request, match, tasks) {
      const context = new AddressContext(args.context);
      firstContext ??= context;
      const pattern =
        match.routes
          .flatMap(({ path }) => path || [])
          .join("/")
          .replace(/\/+/g, "/") || "/";
      const own = { request, url: new URL(request.url), pattern, params: match.params, context };
      return runInScope(scope.fork(request, context), () => runChain(match, own, tasks));
    },
    async respond(answer, given, status = 200) {
      firstContext?.given.forEach((value, key) => (args.context as RouterContextProvider).set(key, value));
      const { body, headers } = await app.encode(answer, args.request.signal);
      const all = new Headers([...[...given].filter(([name]) => !ABOUT_BODY.test(name)), ...headers]);
      all.set("X-Content-Type-Options", "nosniff");
      return new Response(body, { status, headers: all });
    },
  };
}
