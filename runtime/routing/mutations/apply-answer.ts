// Brings the browser in line with a mutation's answer: the session, the cache, and then the page.
import type { RedirectData } from "../../compat/single-fetch.ts";
import { outdateEntry, type PendingEdits } from "../../query/router-port.ts";
import type { BaseSession } from "../access/session-types.ts";
import { isVisitorInDoubt, reloadSession, storeSession } from "../access/visitor.ts";
import { app, inApp, openPage, revalidateQuietly } from "../app.ts";
import { reguardWhenIdle } from "../pages/actions.ts";
import { documentAddress } from "../pages/failure.tsx";
import { refreshAfterRedirect, refreshOpenPage } from "../pages/navigation.ts";
import { noteWrite, type Outdated } from "../pages/writes.ts";
import { queue } from "../remote/connection.ts";
import { serverEntriesInUse } from "../remote/request-ahead.ts";
import type { ReceivedAnswer } from "./send-mutation.ts";

// A redirect's target may come from the visitor, and these would run or show it as part of this site.
const REFUSED_SCHEMES = ["javascript:", "data:", "blob:", "about:", "file:", "filesystem:"];

function loadDocument(address: string, replace: boolean): void {
  const { protocol } = new URL(address, location.href);
  if (REFUSED_SCHEMES.includes(protocol)) throw new Error(`A mutation cannot redirect to a "${protocol}" address.`);
  if (replace) location.replace(address);
  else location.assign(address);
}

/** Goes where a redirect leads. `reloadsPlainRoutes` also runs the loaders of the layouts that stay open. */
export async function followRedirect(redirect: RedirectData, reloadsPlainRoutes: boolean): Promise<void> {
  const { location: target } = redirect;
  const address = URL.canParse(target) ? target : documentAddress(redirect);
  if (address) return loadDocument(address, redirect.replace);
  refreshAfterRedirect();
  const replace = redirect.replace || target === inApp(openPage());
  await app.router?.navigate(target, { replace, defaultShouldRevalidate: reloadsPlainRoutes || undefined });
}

// A POST carries the old cookie, so after a mutation that sets one, only the next request knows the visitor.
function updateSession({ session, setsCookie, isLatest }: ReceivedAnswer, reguard: () => void): void {
  if (!app.session) return;
  const isTrusted = session && "data" in session && isLatest && !isVisitorInDoubt();
  if (isTrusted) storeSession(session.data as BaseSession | null, reguard);
  else void reloadSession({ reguard, isPrecaution: !setsCookie });
}

/** Outdates what the mutation has changed, and keeps the entries that came with it for the refresh that follows. */
function outdateAndKeep(answer: ReceivedAnswer, outdates: Outdated): void {
  for (const { server, args } of serverEntriesInUse()) {
    if (server.isVerdict) outdateEntry(server.query, [args]);
  }
  noteWrite(outdates);
  if (answer.isLatest) answer.deliver().forEach((delivery, index) => queue.keep(answer.calls[index]!, delivery));
}

// A visitor who has moved on meanwhile stays where they are, as after a fetcher's action.
function redirectToFollow({ result }: ReceivedAnswer, sentFrom: string): RedirectData | undefined {
  const hasMovedOn = openPage().pathname !== sentFrom || !!app.router?.state.navigation.location;
  return "redirect" in result && !hasMovedOn ? result.redirect : undefined;
}

async function updatePage(answer: ReceivedAnswer, edits: PendingEdits, redirect?: RedirectData): Promise<void> {
  const { outdates, setsCookie } = answer;
  const reloadsPlainRoutes = outdates === true || setsCookie;
  // The edits end first, since ending them refreshes an outdated entry at once. That must wait: this page's record may
  // be gone, or its visitor's access.
  edits.finish(!!outdates);
  if (outdates) outdateAndKeep(answer, outdates);
  if (redirect) await followRedirect(redirect, reloadsPlainRoutes);
  else if (outdates) await Promise.all([refreshOpenPage(), reloadsPlainRoutes && revalidateQuietly()]);
}

/** Resolves once the page shows what the mutation has done. `sentFrom` is the path of the page that made the call. */
export function applyAnswer(answer: ReceivedAnswer, edits: PendingEdits, sentFrom: string): Promise<void> {
  const redirect = redirectToFollow(answer, sentFrom);
  // Guarding the page for a new visitor would interrupt the redirect, so it waits for the update that starts below.
  updateSession(answer, () => queueMicrotask(() => void updating.then(reguardWhenIdle, reguardWhenIdle)));
  const updating = updatePage(answer, edits, redirect);
  return updating;
}
