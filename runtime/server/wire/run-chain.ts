// Runs work behind the middleware of its own route. React Router's pipeline cannot serve here: it knows one address
// for each request, and a child's middleware that fails would take its parent's queries with it.
import type { HeadersArgs } from "react-router";
import { isDataWithInit, statusOf } from "../../compat/thrown-response.ts";
import type { ServerMiddleware } from "../../routing/access/server-guard.ts";
import type { AddressMatch } from "./match-address.ts";

/** What middleware is called with. */
export type ChainArgs = Parameters<ServerMiddleware>[0];

/** How a task shows to middleware. */
export interface TaskResponse {
  status?: number;
  headers?: Headers;
}

/** One piece of work for one route. */
export interface Task {
  /** The place of its route in the match. */
  depth: number;
  /** Runs once the middleware of that route, and all above it, has let the request through. It never rejects. */
  run: (args: ChainArgs) => Promise<TaskResponse | void>;
  /** Called with what middleware has thrown or answered, in place of `run` or, overruling it, afterwards. */
  stop: (thrown: unknown) => Promise<void>;
}

function routeHeaders(routes: AddressMatch["routes"]): Headers {
  let parentHeaders = new Headers();
  for (const { module } of routes) {
    if (!module.headers) continue;
    const args: HeadersArgs = {
      parentHeaders,
      loaderHeaders: new Headers(),
      actionHeaders: new Headers(),
      errorHeaders: undefined,
    };
    const own = new Headers(typeof module.headers === "function" ? module.headers(args) : module.headers);
    for (const cookie of parentHeaders.getSetCookie())
      if (!own.getSetCookie().includes(cookie)) own.append("Set-Cookie", cookie);
    parentHeaders = own;
  }
  return parentHeaders;
}

function withTasks(below: Response, ended: (TaskResponse | void)[]): Response {
  const notable = ended.filter((response) => response !== undefined);
  if (!notable.length) return below;
  const headers = new Headers(below.headers);
  for (const [name, value] of notable.flatMap((response) => [...(response.headers ?? [])])) {
    headers[name === "set-cookie" ? "append" : "set"](name, value);
  }
  return new Response(null, { status: notable.find(({ status }) => status)?.status ?? below.status, headers });
}

function asResponse(thrown: unknown): Response {
  if (thrown instanceof Response) return thrown;
  const headers = isDataWithInit(thrown) ? thrown.init?.headers : undefined;
  return new Response(null, { status: statusOf(thrown) ?? 500, headers });
}

/**
 * Runs the middleware of an address down to the deepest task's route, each once, and each task on the way. Middleware
 * sees a response without a body, and the one that comes out has the status and the headers for the real one.
 */
export function runChain({ routes }: AddressMatch, args: ChainArgs, tasks: readonly Task[]): Promise<Response> {
  const deepest = Math.max(...tasks.map(({ depth }) => depth));

  async function runTasks(depth: number): Promise<Response> {
    const own = Promise.all(tasks.filter((task) => task.depth === depth).map((task) => task.run(args)));
    const last = async (): Promise<Response> =>
      new Response(null, { headers: routeHeaders(routes.slice(0, depth + 1)) });
    const below = await (depth < deepest ? runMiddleware(depth + 1, 0) : last().catch(asResponse));
    return withTasks(below, await own);
  }

  async function runMiddleware(depth: number, index: number): Promise<Response> {
    const middleware = routes[depth]!.module.middleware?.[index] as ServerMiddleware | undefined;
    if (!middleware) return runTasks(depth);
    let inner: Promise<Response> | undefined;
    const next = (): Promise<Response> => (inner ??= runMiddleware(depth, index + 1));
    let answer: unknown;
    try {
      answer = await middleware(args, next);
      // As in React Router, middleware that gives no response lets the request through.
      if (!(answer instanceof Response || isDataWithInit(answer))) return await next();
      if (answer instanceof Response && answer.status === (await inner)?.status) return answer;
    } catch (thrown) {
      answer = thrown;
    }
    await inner;
    await Promise.all(tasks.filter((task) => task.depth >= depth).map((task) => task.stop(answer)));
    return asResponse(answer);
  }

  return runMiddleware(0, 0);
}
