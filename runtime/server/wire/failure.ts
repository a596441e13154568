import { redirectOf } from "../../compat/single-fetch.ts";
import { isDataWithInit, statusOf, toBoundaryError } from "../../compat/thrown-response.ts";
import { app, isBelow } from "../../routing/app.ts";
import { type Failure, FALLBACK_HEADER } from "../../wire/format.ts";
import { isProduction } from "../environment.ts";

/** Whether something thrown is a fault, and no answer such as a 404 or a redirect. */
export function isUnexpected(thrown: unknown): boolean {
  return statusOf(thrown) === undefined;
}

/** Something unexpected as an `Error`, which is all that React Router masks. */
export function asError(thrown: unknown): Error {
  if (thrown instanceof TypeError && thrown.message.startsWith("Failed to parse URL from /")) {
    const advice = "On a server, only queryContext().fetch takes a relative address.";
    return new TypeError(`${thrown.message}. ${advice}`, { cause: thrown });
  }
  return thrown instanceof Error ? thrown : new Error("A query or a mutation failed.", { cause: thrown });
}

/** The headers that the app has put on a response or on `data()`. Those of a fetched response are someone else's. */
export function ownHeaders(value: unknown): Headers | undefined {
  if (value instanceof Response) return value.url ? undefined : value.headers;
  return isDataWithInit(value) ? new Headers(value.init?.headers) : undefined;
}

/** A redirect's location as a loader's would be written. That of middleware has the basename. */
export function withoutBasename(location: string): string {
  if (!app.basename || !isBelow(location, app.basename)) return location;
  const rest = location.slice(app.basename.length);
  return rest.startsWith("/") ? rest : `/${rest}`;
}

/** What the browser is told of something thrown. An unexpected error goes to `report`, and is masked in production. */
export async function toFailure(thrown: unknown, report: (error: Error) => void): Promise<Failure> {
  if (isUnexpected(thrown)) {
    const error = asError(thrown);
    report(error);
    return {
      error: isProduction() ? Object.assign(new Error("Unexpected Server Error"), { stack: undefined }) : error,
    };
  }
  const headers = thrown instanceof Response ? thrown.headers : ownHeaders(thrown);
  const fallback = ownHeaders(thrown)?.get(FALLBACK_HEADER);
  if (fallback) return { redirect: { location: fallback, status: 302, reload: false, replace: false }, refused: true };
  const redirect = redirectOf(thrown);
  if (redirect) return { redirect };
  const retryAfter = headers?.get("Retry-After");
  return { error: await toBoundaryError(thrown), ...(retryAfter && { retryAfter }) };
}
