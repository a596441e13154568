// The generated route at `/__session`. Batches that it gets are answered by the endpoint, before its loader.
import { type LoaderFunctionArgs, redirectDocument } from "react-router";
import { safeReturnTo } from "../../routing/access/return-to.ts";
import { readSession } from "../../routing/access/session.ts";
import { sendableSession } from "../sendable-session.ts";

/** The request's session, in the form in which the browser gets it. */
export async function readSessionForBrowser(): Promise<unknown> {
  return sendableSession(await readSession());
}

/** Its loader, which gives the session. With `returnTo` it has the browser load that page anew: see `released-tabs`. */
export async function sessionLoader({ request }: LoaderFunctionArgs): Promise<unknown> {
  const page = safeReturnTo(request, "");
  if (page) throw redirectDocument(page);
  return readSessionForBrowser();
}
