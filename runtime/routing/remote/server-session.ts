import { withRouterFetch } from "../../compat/router-fetch.ts";
import { decodeData } from "../../compat/single-fetch.ts";
import { NO_COOKIE_SET, type Outcome, SESSION_HEADER, SESSION_ROUTE } from "../../wire/format.ts";
import type { BaseSession } from "../access/session-types.ts";
import type { SessionCarrier } from "../app.ts";
import { queue } from "./connection.ts";

const WANTED = { [SESSION_HEADER]: "wanted" };

/** The browser's session function, when the app's own is in a `.server` file. */
export async function sessionFromServer(): Promise<BaseSession | null> {
  const outcome = await queue.takeSession().catch((error: unknown) => ({ error }));
  if ("data" in outcome) return outcome.data as BaseSession | null;
  // A redirect of this request says nothing of where the visitor should go.
  const error = "error" in outcome && !(outcome.error instanceof Response) ? outcome.error : undefined;
  throw error ?? new Error("The request for the session was redirected. Let it through to the app.");
}

async function sessionInHeader(response: Response): Promise<Outcome | undefined> {
  const encoded = response.headers.get(SESSION_HEADER);
  if (!encoded) return;
  const { routes } = await decodeData(new Response(decodeURIComponent(encoded)).body!);
  return { data: routes[SESSION_ROUTE]?.data };
}

/** Spares the session a request of its own when React Router is about to send one for plain loaders. */
export const sessionCarrier: SessionCarrier = {
  duringAction: (request, run, onNoCookie) =>
    withRouterFetch(
      request,
      async (send) => {
        const response = await send(WANTED);
        if (response.headers.get(SESSION_HEADER) === NO_COOKIE_SET) onNoCookie();
        // The router aborts a fetcher as soon as its action has failed, and leaves the unread body's rejection unhandled.
        return response.status < 400 ? response : new Response(await response.arrayBuffer(), response);
      },
      run,
    ),

  duringLoaders(request, run) {
    if (!queue.isSessionWanted()) return run();
    return withRouterFetch(
      request,
      (send) => {
        const report = queue.handOverSession();
        const response = send(report ? WANTED : {});
        if (report) response.then(sessionInHeader).then(report, () => report(undefined));
        return response;
      },
      run,
    );
  },
};
