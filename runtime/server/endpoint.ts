import type { RouterContextProvider, ServerBuild } from "react-router";
import type { ServerMiddleware } from "../routing/access/server-guard.ts";

/** What an endpoint may use of the server build that it is part of. */
export interface EndpointHost {
  /** The app's route modules as they were written, where a guard throws its refusal. */
  routes: ServerBuild["routes"];
  /** The finished build. It is not there before the first request. */
  build: () => ServerBuild;
  /** Hands a request to the app, as a request of its own. */
  answerInProcess: (request: Request, context: RouterContextProvider) => Promise<Response>;
}

/** Makes middleware that runs in the request's scope, before the root's own. It answers, or passes the request on. */
export type Endpoint = (host: EndpointHost) => ServerMiddleware;
