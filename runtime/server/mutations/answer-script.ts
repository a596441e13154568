// A mutation that the browser's script has sent.
import { pageInHeader } from "../../routing/access/server-guard.ts";
import { pathAndSearch } from "../../routing/app.ts";
import { MUTATION_ID_HEADER, type MutationAnswer, PAGE_HEADER } from "../../wire/format.ts";
import { answerBatch } from "../wire/answer-batch.ts";
import type { Exchange } from "../wire/exchange.ts";
import { badRequest, readBatch } from "../wire/read-batch.ts";
import { carriedCalls } from "./carried-calls.ts";
import { runMutation } from "./run-mutation.ts";

const REMEMBERED_CALLS = 10_000;
const seenCalls = new Set<string>();

// When a connection is reset before any answer, a browser sends the request again without telling its script.
function refuseRepeat({ headers }: Request): void {
  const id = headers.get(MUTATION_ID_HEADER)?.slice(0, 64);
  if (!id) return;
  if (seenCalls.has(id)) {
    throw badRequest("The connection broke, and this call may have been carried out. Look before you try again.", 502);
  }
  seenCalls.add(id);
  if (seenCalls.size > REMEMBERED_CALLS) seenCalls.delete(seenCalls.values().next().value!);
}

// Our answer always has a body, and is never itself a redirect.
function statusToSend(status: number): number {
  return status >= 400 || [201, 202].includes(status) ? status : 200;
}

/** Runs the mutation, and answers with its result, the session, and the fresh entries of the visitor's page. */
export async function answerScript(exchange: Exchange, name: string, batchText: string): Promise<Response> {
  const { app, args, scope } = exchange;
  const batch = readBatch(batchText, args.url);
  refuseRepeat(args.request);
  const url = new URL(args.url.origin + args.url.pathname);
  const end = await runMutation(exchange, name, url, pathAndSearch(pageInHeader(args, PAGE_HEADER) ?? url));
  const { result, outdates, headers, status } = end;

  // With a new cookie, all that this request could read would be the previous visitor's.
  const setsCookie = headers.has("Set-Cookie") || scope.notes.cookies.length > 0;
  const calls = setsCookie ? [] : carriedCalls(app, end, batch.calls, url.origin);
  // The mutation may have changed what its own caller may see, so the guards decide anew.
  if (outdates) scope.forgetSession();
  const fresh = await answerBatch(exchange, { calls, session: setsCookie ? undefined : batch.session }, true);
  for (const [header, value] of fresh.headers) {
    if (header === "set-cookie" || !headers.has(header)) headers.append(header, value);
  }
  const answer: MutationAnswer = { ...fresh.answer, result, outdates, calls, setsCookie };
  return exchange.respond(answer, headers, "redirect" in result && !result.refused ? 200 : statusToSend(status));
}
