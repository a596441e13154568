import { dataPath } from "../../compat/single-fetch.ts";
import { type Batch, BATCH_PARAM, type BatchAnswer, SESSION_ROUTE } from "../../wire/format.ts";
import { type CallQueue, createCallQueue, type Deliveries } from "../../wire/queue.ts";
import { send } from "../../wire/send.ts";
import { type BaseSession, identityOf } from "../access/session-types.ts";
import { visitorNumber, knownSession, whenSessionRead } from "../access/visitor.ts";
import { app, openPage, pathAndSearch, urlOf } from "../app.ts";
import { matchTable } from "./route-table.ts";

/** The page that the visitor is on, or on the way to. */
export function presentAddress(): string {
  const destination = app.router?.state.navigation.location;
  return pathAndSearch(destination ? urlOf(destination) : openPage());
}

/** The URL of a request for a batch. It goes to a page's own path, where hosts, bundles and cookies expect it. */
export function batchUrl(address: string, batch: Batch): URL {
  const url = new URL(dataPath(new URL(location.origin + address).pathname, app), location.origin);
  url.searchParams.set(BATCH_PARAM, JSON.stringify(batch));
  return url;
}

function addressForBatch({ calls: [first] }: Batch): string {
  const leaf = first && matchTable(first.address.split("?")[0]!).at(-1);
  return leaf && !leaf.route.prerendered ? first.address : `${app.basename}/${SESSION_ROUTE}`;
}

/** Has the server set again the cookies that came too late for the headers of this batch's answer. */
export function recoverCookies(batch: Batch, { lostCookies }: BatchAnswer): void {
  const again = { ...batch, whole: true };
  lostCookies?.then((lost) => (lost ? send(batchUrl(addressForBatch(again), again), {}) : undefined)).catch(() => {});
}

/** Call it before sending. The function that it gives holds each outcome back until the answer's session is stored. */
export function prepareDelivery(): (answer: BatchAnswer) => Deliveries {
  const sentBy = visitorNumber();
  return ({ outcomes, session }) => {
    const identity = session && "data" in session && identityOf(session.data as BaseSession | null);
    const isForPresentVisitor = (): boolean =>
      identity ? identity === identityOf(knownSession() ?? null) : sentBy === visitorNumber();
    const ready = session ? whenSessionRead() : Promise.resolve();
    return outcomes.map((outcome) => ready.then(async () => ({ outcome: await outcome, isForPresentVisitor })));
  };
}

/** The browser's queue of calls to the app's own server. */
export const queue: CallQueue = /* @__PURE__ */ createCallQueue({
  prepareDelivery,
  async send(calls, withSession, signal) {
    const batch = { calls, session: withSession ? presentAddress() : undefined };
    const answer = await send(batchUrl(addressForBatch(batch), batch), { signal });
    recoverCookies(batch, answer);
    return answer;
  },
});
