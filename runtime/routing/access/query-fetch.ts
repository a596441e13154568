import { PAGE_HEADER } from "../../wire/format.ts";
import { app, appFetch, fetchAddress, inApp, isBelow, openPage, pathAndSearch, urlOf } from "../app.ts";
import { refusalIn } from "./fallback.ts";
import { knownSession, reloadSession } from "./visitor.ts";

function reachesOwnRoute(input: RequestInfo | URL): boolean {
  if (typeof input !== "string") return false;
  const { origin, pathname } = new URL(fetchAddress(input), location.href);
  return origin === location.origin && !(app.api && isBelow(pathname, app.api.path));
}

// A private page leaves by its own guard. A public one has none, so its visitor is taken to the fallback here.
async function leaveIfSessionEnded(page: URL, fallback: string): Promise<void> {
  if (!knownSession() || (await reloadSession())) return;
  const state = app.router?.state;
  if (state?.navigation.state !== "idle" || inApp(state.location) !== inApp(page)) return;
  if (fallback.startsWith("/")) await app.router!.navigate(fallback, { replace: true });
  else location.assign(fallback);
}

/** The `fetch` that queries get in the browser. A guard's refusal is thrown, with the visitor's page as `returnTo`. */
export const queryFetch: typeof fetch = async (input, init = {}) => {
  if (init.redirect || !reachesOwnRoute(input)) return appFetch(input, init);
  const destination = app.router?.state.navigation.location;
  const page = destination ? urlOf(destination) : openPage();
  const headers = new Headers(init.headers);
  headers.set(PAGE_HEADER, pathAndSearch(page));
  const response = await appFetch(input, { ...init, headers });
  const refusal = refusalIn(response);
  if (!refusal) return response;
  leaveIfSessionEnded(page, refusal.headers.get("Location")!).catch(() => {});
  throw refusal;
};
