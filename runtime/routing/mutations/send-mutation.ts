import { type Call, MUTATION_ID_HEADER, MUTATION_PARAM, type MutationAnswer, PAGE_HEADER } from "../../wire/format.ts";
import { type EncodedInput, encodeInput } from "../../wire/input-format.ts";
import type { Deliveries } from "../../wire/queue.ts";
import { send } from "../../wire/send.ts";
import { splitBatch } from "../../wire/split-batch.ts";
import { visitorNumber } from "../access/visitor.ts";
import { app, openPage, pathAndSearch } from "../app.ts";
import { writeCount } from "../pages/writes.ts";
import { batchUrl, prepareDelivery, recoverCookies } from "../remote/connection.ts";
import { serverEntriesInUse } from "../remote/request-ahead.ts";

/** The server's answer to a mutation. */
export interface ReceivedAnswer extends MutationAnswer {
  /** The entries that it carries. Call it once its session has been stored. */
  deliver: () => Deliveries;
  /** Nothing else was written while it was on its way, so its entries and its session are the latest. */
  isLatest: boolean;
}

// An entry with more is refreshed by every mutation, rather than fill the address with its tags.
const MAX_TAGS_LENGTH = 300;

// The server refreshes those of these that the mutation outdates. A verdict has no tags, since any write may change it.
function callsInUse(): Call[] {
  const entries = serverEntriesInUse().map(({ server, args, tags }) => {
    const sendsTags = !server.isVerdict && tags.join().length <= MAX_TAGS_LENGTH;
    return { call: { ...server.callFor(args), tags: sendsTags ? tags : undefined } };
  });
  return splitBatch(entries)[0]!.map(({ call }) => call);
}

/** One call of a mutation, as it leaves the browser. `address` is that of its route, with the basename. */
export interface OutgoingMutation {
  name: string;
  address: string;
  input: unknown;
}

/** What answers a call. An answer needs only its `result`, and `outdates` if it has succeeded. */
export type MutationAnswerer = (
  call: OutgoingMutation,
  encoded: EncodedInput,
) => Promise<Pick<MutationAnswer, "result"> & Partial<MutationAnswer>>;

const postToServer: MutationAnswerer = async ({ name, address }, { body, headers: bodyHeaders }) => {
  const page = pathAndSearch(openPage());
  const url = batchUrl(address, { calls: callsInUse(), session: app.sessionCarrier && page });
  url.searchParams.set(MUTATION_PARAM, name);
  const headers = new Headers(bodyHeaders);
  headers.set(PAGE_HEADER, page);
  headers.set(MUTATION_ID_HEADER, crypto.getRandomValues(new Uint32Array(4)).join("-"));
  const answer = await send<MutationAnswer>(url, { method: "POST", body, headers });
  recoverCookies({ calls: answer.calls }, answer);
  return answer;
};

let answerMutation = postToServer;

/** Has calls answered by this function, for a test that has no server. Without one, the server answers again. */
export function answerMutationsWith(answerer: MutationAnswerer = postToServer): void {
  answerMutation = answerer;
}

/** Encodes one call of a mutation, and gives the function that sends it. `address` is that of its route. */
export function prepareMutation(name: string, address: string, input: unknown): () => Promise<ReceivedAnswer> {
  // Bad input is refused here, before any optimistic edit shows.
  const encoded = encodeInput(input);
  return async () => {
    const writesBefore = writeCount();
    const sender = visitorNumber();
    const deliver = prepareDelivery();
    const answer = {
      outcomes: [],
      calls: [],
      setsCookie: false,
      ...(await answerMutation({ name, address, input }, encoded)),
    };
    const isLatest = writesBefore === writeCount() && sender === visitorNumber();
    return { ...answer, isLatest, deliver: () => deliver(answer) };
  };
}
