// The checks that stand before a mutation's code, in their order.
import { isDataWithInit, statusOf } from "../../compat/thrown-response.ts";
import { checkOnServer, notingOutcome } from "../../routing/access/server-guard.ts";
import { app } from "../../routing/app.ts";
import { pickParams } from "../../routing/pages/loader-data.ts";
import { routes } from "../../routing/pages/route.ts";
import { type MutationAnswer, PAGE_HEADER } from "../../wire/format.ts";
import { quote } from "../../wire/input-limits.ts";
import type { Exchange } from "../wire/exchange.ts";
import { ownHeaders } from "../wire/failure.ts";
import { badRequest } from "../wire/read-batch.ts";
import type { ChainArgs, Task, TaskResponse } from "../wire/run-chain.ts";
import type { ListedMutation } from "../wire/server-route.ts";
import type { Typed } from "./input/secrets.ts";
import { definitionOf, performMutation } from "./perform-mutation.ts";
import { readInput } from "./read-input.ts";
import { InvalidInput } from "./server-mutation.ts";

/** How a mutation has ended. */
export interface MutationEnd extends Pick<MutationAnswer, "result" | "outdates"> {
  status: number;
  /** Those of the mutation and of the middleware around it. */
  headers: Headers;
  /** What a form's fields held, if they were read. */
  typed?: Typed;
}

/** One run of a mutation, with what is known so far of its end. */
interface Run {
  exchange: Exchange;
  name: string;
  routeId: string;
  listed: ListedMutation;
  end: Partial<MutationEnd>;
}

/** Told of each mutation that has succeeded, with its tags if it has any. It runs in its scope, and must not throw. */
export const mutationListeners = new Set<(tags: readonly string[], request: Request) => void>();

async function checkOwnRule({ rule }: ListedMutation, args: ChainArgs): Promise<void> {
  const hasRule = rule.roles || rule.signedIn || "allow" in rule;
  if (hasRule) await notingOutcome(() => checkOnServer(rule, args, app.basename));
}

async function checkAndPerform({ exchange, name, routeId, listed, end }: Run, args: ChainArgs): Promise<TaskResponse> {
  await checkOwnRule(listed, args);
  const definition = definitionOf(name, listed);
  const input = await readInput(args.request, definition.input, definition);
  if (definition.input) end.typed = input.typed;
  if ("issues" in input) throw new InvalidInput(input.issues);

  const { returned, result, outdates } = await performMutation(definition, {
    params: pickParams(routes.get(routeId)!.params, args.params),
    input: input.value,
    url: args.url,
    report: (error) => void exchange.failure(error, args),
  });
  Object.assign(end, { result, outdates });
  for (const listener of mutationListeners) listener(outdates === true ? [] : outdates, args.request);
  return { status: successStatus(returned), headers: ownHeaders(returned) };
}

function successStatus(returned: unknown): number | undefined {
  if (returned instanceof Response) return returned.status;
  return isDataWithInit(returned) ? returned.init?.status : 200;
}

async function noteFailure({ exchange, end }: Run, thrown: unknown, args: ChainArgs): Promise<TaskResponse> {
  if (thrown instanceof InvalidInput) {
    end.result = { issues: { ...thrown.issues } };
    return { status: 400 };
  }
  const failure = await exchange.failure(thrown, args);
  // A mutation's own redirect is a success, so this one comes from a rule.
  end.result = "redirect" in failure ? { ...failure, refused: true } : failure;
  return { status: statusOf(thrown) ?? 500, headers: ownHeaders(thrown) };
}

// It has no signal: a visitor who goes away must not stop a write halfway.
function mutationRequest({ request }: ChainArgs, route: URL, page: string): Request {
  // On the route's own page it has that page's search, as an action has, so that signing in can read `returnTo`.
  const pageUrl = new URL(route.origin + page);
  const url = pageUrl.pathname === route.pathname ? pageUrl : route.origin + route.pathname;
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
  if (!route) throw badRequest(`No mutation is named ${quote(name)}. Reload the page.`, 404);
  const match = exchange.app.match(url.pathname);
  const depth = match.routes.findIndex(({ id }) => id === route.id);
  if (depth < 0) throw badRequest(`Mutation "${name}": its route is not at ${url.pathname}. Check the params.`, 404);

  const run: Run = { exchange, name, routeId: route.id, listed: route.mutations.get(name)!, end: {} };
  const task: Task = {
    depth,
    run: (args) => checkAndPerform(run, args).catch((thrown: unknown) => noteFailure(run, thrown, args)),
    async stop(thrown) {
      run.end.result = await exchange.middlewareFailure(thrown);
    },
  };
  const { status, headers } = await exchange.runAt(mutationRequest(exchange.args, url, page), match, [task]);
  return { ...(run.end as MutationEnd), status, headers: new Headers(headers) };
}
