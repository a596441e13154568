import { redirectOf } from "../../compat/single-fetch.ts";
import { bodyOf, isDataWithInit, statusOf } from "../../compat/thrown-response.ts";
import { refusalIn } from "../../routing/access/fallback.ts";
import { checkOnServer, notingOutcome } from "../../routing/access/server-guard.ts";
import { app, inApp } from "../../routing/app.ts";
import type { ServerMutation } from "../../routing/mutations/mutation-types.ts";
import { pickParams } from "../../routing/pages/loader-data.ts";
import { routes } from "../../routing/pages/route.ts";
import { type MutationAnswer, PAGE_HEADER } from "../../wire/format.ts";
import type { Exchange } from "../wire/exchange.ts";
import { ownHeaders } from "../wire/failure.ts";
import { badRequest } from "../wire/read-batch.ts";
import type { ChainArgs, Task } from "../wire/run-chain.ts";
import type { ListedMutation } from "../wire/server-route.ts";
import { withQueryContext } from "./query-context.ts";
import { readInput } from "./read-input.ts";
import { InvalidInput } from "./server-mutation.ts";

/** How a mutation has ended. */
export interface MutationEnd extends Pick<MutationAnswer, "result" | "outdates"> {
  status: number;
  /** Those of the mutation and of the middleware around it. */
  headers: Headers;
  /** What a form's fields held. */
  typed: Record<string, string[]>;
}

/** Told of each mutation that has succeeded, with its tags if it has any. It runs in its scope, and must not throw. */
export const mutationListeners = new Set<(tags: readonly string[], request: Request) => void>();

type AnyMutation = ServerMutation<object, unknown, unknown>;

function definitionOf(name: string, { run }: ListedMutation): AnyMutation {
  if (typeof run === "function") return { input: undefined, run: (params) => run(params as never) };
  if (typeof run?.run === "function") return run as AnyMutation;
  throw new Error(`Mutation "${name}" must be a function of the route's params, or the result of serverMutation().`);
}

// The write has been stored, so a mistake here must not make it look as if it had failed.
function outdatedBy(
  { invalidates }: AnyMutation,
  given: [payload: unknown, params: object, input: unknown],
  report: (error: unknown) => void,
): readonly string[] | true {
  try {
    const tags = typeof invalidates === "function" ? invalidates(...(given as [never, never, never])) : invalidates;
    if (!invalidates || (Array.isArray(tags) && tags.every((tag) => typeof tag === "string"))) return tags ?? true;
    throw new TypeError(`"invalidates" must give a list of strings, but gave ${JSON.stringify(tags)}.`);
  } catch (error) {
    report(error);
    return true;
  }
}

// A mutation that redirects has succeeded, unless that is the refusal of something that it fetched.
function isOwnRedirect(thrown: unknown): boolean {
  return !!redirectOf(thrown) && !refusalIn(thrown as Response);
}

async function successOf(returned: unknown, url: URL): Promise<MutationEnd["result"]> {
  const moved = redirectOf(returned);
  if (moved) {
    const isRelative = !/^(\/|[a-z][\w+.-]*:)/i.test(moved.location);
    const base = url.origin + url.pathname.replace(/\/?$/, moved.location.startsWith("?") ? "" : "/");
    return { redirect: isRelative ? { ...moved, location: inApp(new URL(moved.location, base)) } : moved };
  }
  if (returned instanceof Response) return { data: await bodyOf(returned) };
  return { data: isDataWithInit(returned) ? returned.data : returned };
}

// It has no signal: a visitor who goes away must not stop a write halfway.
function mutationRequest({ request }: ChainArgs, url: URL, page: string): Request {
  const headers = new Headers(request.headers);
  headers.set(PAGE_HEADER, page);
  return new Request(url, { method: "POST", headers, body: request.body, duplex: "half" } as RequestInit);
}

/**
 * Runs a mutation at the address of its route: the guards and middleware, its own rule, the size and the schema of its
 * input, and then its code. `page` is where the visitor is. A name that the config does not list throws a 404.
 */
export async function runMutation(exchange: Exchange, name: string, url: URL, page: string): Promise<MutationEnd> {
  const route = exchange.app.routeWith("mutations", name);
  if (!route) throw badRequest(`No mutation is named ${JSON.stringify(name.slice(0, 200))}. Reload the page.`, 404);
  const match = exchange.app.match(url.pathname);
  const depth = match.routes.findIndex(({ id }) => id === route.id);
  if (depth < 0) throw badRequest(`Mutation "${name}": its route is not at ${url.pathname}. Check the params.`, 404);
  const listed = route.mutations.get(name)!;
  const end: Partial<MutationEnd> = { typed: {} };

  async function perform(args: ChainArgs): Promise<unknown> {
    const { rule } = listed;
    if (rule.roles || rule.signedIn || "allow" in rule)
      await notingOutcome(() => checkOnServer(rule, args, app.basename));
    const definition = definitionOf(name, listed);
    const input = await readInput(args.request, definition.input, definition);
    end.typed = input.typed;
    if ("issues" in input) throw new InvalidInput(input.issues);

    const params = pickParams(routes.get(route!.id)!.params, args.params);
    const returned = await withQueryContext(async () => definition.run(params, input.value as never)).catch(
      (thrown: unknown) => (isOwnRedirect(thrown) ? thrown : Promise.reject(thrown)),
    );
    if (returned instanceof InvalidInput) throw returned;
    const result = (end.result = await successOf(returned, url));
    const payload = "data" in result ? result.data : undefined;
    // After a redirect there is no payload, which `invalidates` need not expect.
    const report = (error: unknown): unknown => "data" in result && exchange.failure(error, args);
    end.outdates = outdatedBy(definition, [payload, params, input.value], report);
    for (const listener of mutationListeners) listener(end.outdates === true ? [] : end.outdates, args.request);
    return returned;
  }

  const task: Task = {
    depth,
    stop: async (thrown) => void (end.result = await exchange.middlewareFailure(thrown)),
    async run(args) {
      try {
        const returned = await perform(args);
        const status =
          returned instanceof Response ? returned.status : isDataWithInit(returned) ? returned.init?.status : 200;
        return { status, headers: ownHeaders(returned) };
      } catch (thrown) {
        const isInvalid = thrown instanceof InvalidInput;
        end.result = isInvalid ? { issues: { ...thrown.issues } } : await exchange.failure(thrown, args);
        // Only a rule redirects without the mutation having run.
        if ("redirect" in end.result) end.result.refused = true;
        return { status: isInvalid ? 400 : (statusOf(thrown) ?? 500), headers: ownHeaders(thrown) };
      }
    },
  };
  const { status, headers } = await exchange.runAt(mutationRequest(exchange.args, url, page), match, [task]);
  return { ...(end as MutationEnd), status, headers: new Headers(headers) };
}
