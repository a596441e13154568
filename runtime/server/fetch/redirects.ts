const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const BODY_HEADERS = ["Content-Type", "Content-Length", "Content-Encoding", "Content-Language", "Content-Location"];

/** A fetch's options, with a method in the case that goes over the wire. */
export interface FetchOptions extends RequestInit {
  method: string;
}

/** `fetch` writes the methods that it knows in capitals, and leaves any other as it is. */
export function normalizeMethod(method = "GET"): string {
  return /^(delete|get|head|options|post|put)$/i.test(method) ? method.toUpperCase() : method;
}

/** Whether `fetch` would follow this response. */
export function isFollowable({ status, headers }: Response): boolean {
  return REDIRECT_STATUSES.includes(status) && headers.has("Location");
}

/** Where a redirect leads. */
export function redirectTarget({ headers }: Response, from: URL): URL {
  const location = headers.get("Location")!;
  const target = new URL(location, from);
  if (/^https?:$/.test(target.protocol)) return target;
  throw new TypeError(`${from.pathname} redirects to "${location}", which is no HTTP address.`);
}

/** The options for the request that follows a redirect. */
export function optionsAfterRedirect(options: FetchOptions, status: number): FetchOptions {
  const { method, body } = options;
  if (status !== 303 && body && typeof body === "object" && Symbol.asyncIterator in body) {
    throw new TypeError(`A body that is a stream cannot follow a ${status}. Send it as text, a Blob or FormData.`);
  }
  const becomesGet = status === 303 ? method !== "GET" && method !== "HEAD" : status <= 302 && method === "POST";
  if (!becomesGet) return options;
  const headers = new Headers(options.headers);
  for (const name of BODY_HEADERS) headers.delete(name);
  return { ...options, method: "GET", body: null, headers };
}
