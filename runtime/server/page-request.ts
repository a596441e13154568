import { POSITION_PARAM } from "../wire/format.ts";

// These say how to answer a request, and are no part of the page's address. `_routes` is React Router's.
const TRANSPORT_PARAMS = ["_routes", POSITION_PARAM];
const HAS_ONE = new RegExp(`[?&](${TRANSPORT_PARAMS.join("|")})=`);

/** A request as queries and the session function see it: for the page's own address. */
export function pageRequest(request: Request, url: URL): Request {
  if (request.method !== "GET" || !HAS_ONE.test(request.url)) return request;
  const page = new URL(url);
  for (const name of TRANSPORT_PARAMS) page.searchParams.delete(name);
  return new Request(page, request);
}
