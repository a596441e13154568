// Records every write in the browser: it outdates entries, drops the answers that came ahead, and tells the listeners.
import type { ShouldRevalidateFunctionArgs } from "react-router";
import { outdateQuery, outdateTags } from "../../query/router-port.ts";
import { app } from "../app.ts";
import { routeQueries } from "./route.ts";

/** What a write has outdated: these tags, or with `true` every route's data. */
export type Outdated = readonly string[] | true;

/** Told of each action and each named mutation of this tab. `invalidate` tells the query layer's own listeners. */
export const writeListeners = /* @__PURE__ */ new Set<(outdated: Outdated) => void>();

/** Told as each named mutation of this tab starts. `ended` settles once the page shows what it has done. */
export const mutationStartListeners = /* @__PURE__ */ new Set<(ended: Promise<unknown>) => void>();

let writes = 0;

/** Counts all that has outdated entries in this tab. An answer is only as new as the count when it was asked for. */
export function writeCount(): number {
  return writes;
}

/** Something has outdated entries, so what the server has sent ahead is no longer to be trusted. */
export function countWrite(): void {
  writes++;
  app.serverEntries?.dropUntaken();
}

/** Told of all that `markOutdated` marks, wherever the write was made. It is for copies that are kept elsewhere. */
export const markListeners = /* @__PURE__ */ new Set<(outdated: Outdated) => void>();

/** Marks entries as outdated, and fetches nothing. It tells none of the `writeListeners`. */
export function markOutdated(outdated: Outdated): void {
  if (outdated === true) routeQueries.forEach(outdateQuery);
  else outdateTags(outdated);
  for (const listener of markListeners) listener(outdated);
  countWrite();
}

/** Does what a write of this tab calls for, short of fetching. */
export function noteWrite(outdated: Outdated): void {
  markOutdated(outdated);
  for (const listener of writeListeners) listener(outdated);
}

/** When the entries in use are refreshed after an action. */
export type RefreshMoment = "now" | "after redirect" | "when next needed";

// An action has ended, and the router has yet to say whether it will revalidate. That takes microtasks at most.
let endedAction: RefreshMoment | undefined;

/** An action has ended. It counts as a write at the next `commitAction`, unless `hearRevalidation` says otherwise. */
export function noteActionEnd(redirects: boolean): void {
  endedAction = redirects ? "after redirect" : "now";
}

/** Learns from a route's `shouldRevalidate` what the router makes of the action that has just ended. */
export function hearRevalidation(args: ShouldRevalidateFunctionArgs): void {
  const { defaultShouldRevalidate, formMethod = "GET", actionStatus = 200 } = args;
  if (endedAction !== "now" || defaultShouldRevalidate || formMethod === "GET") return;
  // A failed action may have written something all the same. Otherwise the app has said that nothing changed.
  endedAction = actionStatus >= 400 ? "when next needed" : undefined;
}

/** Counts the action that has just ended, if there is one, as a write. */
export function commitAction(): RefreshMoment | undefined {
  const moment = endedAction;
  endedAction = undefined;
  if (moment) noteWrite(true);
  return moment;
}
