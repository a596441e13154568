import { type RedirectData, redirectOf } from "../../compat/single-fetch.ts";
import { errorResponse, statusOf } from "../../compat/thrown-response.ts";
import { type EditFunction, outdateEntry, type PendingEdits, startEdits } from "../../query/router-port.ts";
import type { BaseSession } from "../access/session-types.ts";
import { isVisitorInDoubt, reloadSession, storeSession } from "../access/visitor.ts";
import { app, inApp, openPage, revalidateQuietly } from "../app.ts";
import type { LooseParams } from "../links/path-to.ts";
import { reguardWhenIdle } from "../pages/actions.ts";
import { documentAddress } from "../pages/failure.tsx";
import { refreshAfterRedirect, refreshOpenPage } from "../pages/navigation.ts";
import { mutationStartListeners, noteWrite } from "../pages/writes.ts";
import { queue } from "../remote/connection.ts";
import { serverEntriesInUse } from "../remote/request-ahead.ts";
import { ownParams, routeAddress } from "../remote/route-address.ts";
import { tableRoute } from "../remote/route-table.ts";
import type { InputArgument, MutationName, MutationParams, MutationPayload } from "./mutation-types.ts";
import { prepareMutation, type ReceivedAnswer } from "./send-mutation.ts";

/** A message for each field's path, such as "stops.0.port". The whole input has the path "". */
export type Issues = Readonly<Record<string, string>>;

/** What a mutation rejects with when the server has refused its input. */
export interface InvalidInputError extends Error {
  status: 400;
  issues: Issues;
}

/** One call of a mutation. */
export interface MutationCall {
  name: string;
  /** From `mutationAddress`. */
  address: string;
  input: unknown;
  optimistic?: (edit: EditFunction) => void;
}

/** The error for a refused input. */
export function invalidInputError(issues: Issues): InvalidInputError {
  const message = Object.entries(issues).map(([path, issue]) => (path ? `${path}: ${issue}` : issue));
  return Object.assign(new Error(message.join("; ")), { name: "InvalidInputError", status: 400 as const, issues });
}

/** The address of a mutation's route with these params. `page` is the open one, while it renders. */
export function mutationAddress(name: string, params: LooseParams, page?: { pathname: string }): string {
  const route = tableRoute(name);
  if (route?.mutations?.includes(name)) return routeAddress(route, ownParams(route, params), page);
  throw new Error(`No mutation is named "${name}". List it under "mutations" of a route, in framework mode.`);
}

// A POST carries the old cookie, so after a mutation that sets one, only the next request knows the visitor.
function updateSession({ session, setsCookie, isLatest }: ReceivedAnswer, reguard: () => void): void {
  if (!app.session) return;
  if (session && "data" in session && isLatest && !isVisitorInDoubt()) {
    storeSession(session.data as BaseSession | null, reguard);
  } else void reloadSession({ reguard, isPrecaution: !setsCookie });
}

function outdateAndKeep(answer: ReceivedAnswer): void {
  for (const { server, args } of serverEntriesInUse()) if (server.isVerdict) outdateEntry(server.query, [args]);
  noteWrite(answer.outdates!);
  if (!answer.isLatest) return;
  answer.deliver().forEach((delivery, index) => queue.keep(answer.calls[index]!, delivery));
}

async function followRedirect(moved: RedirectData, reloadsPlainRoutes: boolean): Promise<void> {
  const address = documentAddress(moved);
  if (address) return moved.replace ? location.replace(address) : location.assign(address);
  refreshAfterRedirect();
  const replace = moved.replace || moved.location === inApp(openPage());
  await app.router?.navigate(moved.location, { replace, defaultShouldRevalidate: reloadsPlainRoutes || undefined });
}

/** Brings the browser in line with an answer, and resolves once the page shows what the mutation has done. */
async function applyAnswer(answer: ReceivedAnswer, edits: PendingEdits, from: string): Promise<void> {
  const { result, outdates, setsCookie } = answer;
  // A visitor who has moved on meanwhile stays where they are, as after a fetcher's action.
  const hasMovedOn = openPage().pathname !== from || !!app.router?.state.navigation.location;
  const moved = "redirect" in result && !hasMovedOn ? result.redirect : undefined;
  const reloadsPlainRoutes = outdates === true || setsCookie;

  let showing: Promise<unknown> = Promise.resolve();
  updateSession(answer, () => queueMicrotask(() => void showing.then(reguardWhenIdle)));
  if (moved || !outdates) edits.finish(!!outdates);
  // Before a redirect nothing may refresh, which showing the edited entries would bring about.
  if (outdates && moved) outdateAndKeep(answer);
  else if (outdates) edits.finish(true, () => outdateAndKeep(answer));

  if (moved) showing = followRedirect(moved, reloadsPlainRoutes);
  else if (outdates) showing = Promise.all([refreshOpenPage(), reloadsPlainRoutes && revalidateQuietly()]);
  await showing;
}

function payloadOf({ result }: ReceivedAnswer): unknown {
  if ("data" in result) return result.data;
  if ("issues" in result) throw invalidInputError(result.issues);
  if ("error" in result) throw result.error;
  if ("unknown" in result) throw errorResponse(404, "Not Found", "The server has no such mutation. Reload the page.");
  if (result.refused) throw errorResponse(403, "Forbidden", "You may not do this.");
}

// Without an answer, or after an unexpected error, the write may have been stored all the same.
function mayHaveWritten(error: unknown): boolean {
  return ((error as { status?: number } | undefined)?.status ?? statusOf(error) ?? 500) >= 500;
}

async function performCall({ name, address, input, optimistic }: MutationCall): Promise<unknown> {
  const send = prepareMutation(name, address, input);
  const from = openPage().pathname;
  const edits = startEdits((edit) => optimistic?.(edit));
  try {
    const answer = await send().catch(async (error: unknown) => {
      edits.finish(false);
      // A proxy or the server around the app has sent the visitor elsewhere.
      const moved = redirectOf(error);
      if (moved) await followRedirect(moved, false);
      throw error;
    });
    await applyAnswer(answer, edits, from);
    return payloadOf(answer);
  } catch (error) {
    if (mayHaveWritten(error)) noteWrite(true);
    throw error;
  }
}

/** Runs one call. Calls run side by side, and none is ever joined, repeated or cancelled. */
export function callMutation(call: MutationCall): Promise<unknown> {
  const ended = performCall(call);
  for (const listener of mutationStartListeners) listener(ended);
  return ended;
}

/** Runs a mutation of the route config outside React. It gives the payload once the page shows the fresh data. */
export function runMutation<Name extends MutationName>(
  name: Name,
  params: MutationParams<Name>,
  ...input: InputArgument<Name>
): Promise<MutationPayload<Name>>;
export async function runMutation(name: string, params: LooseParams, input?: unknown): Promise<unknown> {
  if (typeof document === "undefined") {
    throw new Error(`runMutation("${name}") runs in the browser. On the server, call the mutation's own code.`);
  }
  return callMutation({ name, address: mutationAddress(name, params), input });
}
