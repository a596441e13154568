import type { RouterContextProvider } from "react-router";
import type { RouteScope } from "../../routing/access/session-types.ts";
import type { ResponseNotes } from "../caching/response-notes.ts";

/** Answers a request for an API that is mounted beside React Router. */
export type ApiHandler = (request: Request, context: Readonly<RouterContextProvider>) => Response | Promise<Response>;

/** The request on whose behalf another is made in process. */
export interface Caller {
  /** The pages and resources that are being answered, outermost first. */
  chain: readonly string[];
  /** The caller's session, if this request is the same visitor's. */
  session?: RouteScope["session"];
  /** The caller's notes. If this request is personal, so is the caller's response. */
  notes: ResponseNotes;
}

/** What can answer a relative address. */
export interface FetchTargets {
  /** The app's own routes. */
  answer?: (request: Request, context: RouterContextProvider, caller: Caller) => Response | Promise<Response>;
  /** The config's `api.handler`: a function, or the origin where this server reaches the API. */
  api?: ApiHandler | string;
}

/** The visitor's request that a fetch is made for. */
export interface OuterRequest extends Required<Caller> {
  targets: FetchTargets;
  request: Request;
  url: URL;
  context: Readonly<RouterContextProvider>;
}
