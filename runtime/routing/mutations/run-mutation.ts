import { redirectOf } from "../../compat/single-fetch.ts";
import { errorResponse, statusOf } from "../../compat/thrown-response.ts";
import { type EditFunction, type PendingEdits, startEdits } from "../../query/router-port.ts";
import { openPage } from "../app.ts";
import type { LooseParams } from "../links/path-to.ts";
import { mutationStartListeners, noteWrite } from "../pages/writes.ts";
import { ownParams, routeAddress } from "../remote/route-address.ts";
import { tableRoute } from "../remote/route-table.ts";
import { applyAnswer, followRedirect } from "./apply-answer.ts";
import { InvalidInputError } from "./invalid-input.ts";
import type { InputArgument, MutationName, MutationParams, MutationPayload } from "./mutation-types.ts";
import { type OutgoingMutation, prepareMutation, type ReceivedAnswer } from "./send-mutation.ts";

/** One call of a mutation. Its address comes from `mutationAddress`. */
export interface MutationCall extends OutgoingMutation {
  optimistic?: (edit: EditFunction) => void;
  /** Called when the answer has come, before it changes the session or the page. */
  onAnswer?: () => void;
}

/** The address of a mutation's route with these params. `page` is the open one, while it renders. */
export function mutationAddress(name: string, params: LooseParams, page?: { pathname: string }): string {
  const route = tableRoute(name);
  if (route?.mutations?.includes(name)) return routeAddress(route, ownParams(route, params), page);
  throw new Error(`No mutation is named "${name}". List it under "mutations" of a route, in framework mode.`);
}

function payloadOf({ result }: ReceivedAnswer): unknown {
  if ("data" in result) return result.data;
  if ("issues" in result) throw new InvalidInputError(result.issues);
  if ("error" in result) throw result.error;
  if ("unknown" in result) throw errorResponse(404, "Not Found", "The server has no such mutation. Reload the page.");
  if (result.refused) throw errorResponse(403, "Forbidden", "You may not do this.");
}

// Without an answer, or after an unexpected error, the write may have been stored all the same.
function mayHaveWritten(error: unknown): boolean {
  return !(error instanceof InvalidInputError) && (statusOf(error) ?? 500) >= 500;
}

async function sendOrRollBack(send: () => Promise<ReceivedAnswer>, edits: PendingEdits): Promise<ReceivedAnswer> {
  try {
    return await send();
  } catch (error) {
    edits.finish(false);
    // A proxy or the server around the app has sent the visitor elsewhere.
    const redirect = redirectOf(error);
    if (redirect) await followRedirect(redirect, false);
    throw error;
  }
}

async function performCall({ name, address, input, optimistic, onAnswer }: MutationCall): Promise<unknown> {
  const send = prepareMutation(name, address, input);
  const sentFrom = openPage().pathname;
  const edits = startEdits((edit) => optimistic?.(edit));
  try {
    const answer = await sendOrRollBack(send, edits);
    onAnswer?.();
    await applyAnswer(answer, edits, sentFrom);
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
