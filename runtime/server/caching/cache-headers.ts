/** What private responses say to caches. */
export const NO_STORE = "private, no-store";

// `Expires`, and the headers that a CDN or a proxy obeys in place of `Cache-Control`.
const OVERRIDING_HEADER = /-cache-control$|^(surrogate-control|edge-control|x-accel-expires|expires)$/;

// The body of a page or of its data holds more than the app's own ETag describes, such as the session.
const PAGE_OR_DATA = /^text\/(html|x-script)/i;

function listIn(headers: Headers, name: string): string[] {
  const list = headers.get(name);
  return list ? list.split(",").map((item) => item.trim()) : [];
}

function overridingHeaders(headers: Headers): string[] {
  const names: string[] = [];
  for (const name of headers.keys()) if (OVERRIDING_HEADER.test(name)) names.push(name);
  return names;
}

/** Whether the headers invite a cache to give this response again, at once or after a 304. */
export function invitesReuse(headers: Headers): boolean {
  if (overridingHeaders(headers).length) return true;
  const control = headers.get("Cache-Control") ?? "";
  if (/no-store/i.test(control)) return false;
  return /public|max-?age/i.test(control) || headers.has("ETag") || headers.has("Last-Modified");
}

/** Whether `Cache-Control` was written for one visitor's browser, and not for everybody. */
export function allowsBrowserCache(headers: Headers): boolean {
  const directives = listIn(headers, "Cache-Control").map((directive) => directive.toLowerCase());
  return directives.includes("private") && !directives.some((item) => /^(public|s-maxage|no-store)/.test(item));
}

/** Rewrites `Cache-Control`, if there is one, so that it speaks to the visitor's browser alone. */
export function addressToBrowser(headers: Headers): void {
  const directives = listIn(headers, "Cache-Control");
  const kept = directives.filter((directive) => !/^(public|private|s-maxage)/i.test(directive));
  if (directives.length) headers.set("Cache-Control", ["private", ...kept].join(", "));
}

/** Adds request headers to `Vary`. */
export function addVary(headers: Headers, names: Iterable<string>): void {
  const present = listIn(headers, "Vary").map((name) => name.toLowerCase());
  if (present.includes("*")) return;
  for (const name of names) if (!present.includes(name.toLowerCase())) headers.append("Vary", name);
}

/** Keeps a response out of every cache. */
export function forbidStoring(headers: Headers): void {
  for (const name of overridingHeaders(headers)) headers.delete(name);
  // A stream needs this to get past a compressing server, and it invites no cache.
  const keepsForm = listIn(headers, "Cache-Control").includes("no-transform");
  headers.set("Cache-Control", keepsForm ? `${NO_STORE}, no-transform` : NO_STORE);
}

/** Lets only a browser keep a response, and give it again only to a request with the same `credentials`. */
export function limitToOwnBrowser(headers: Headers, credentials: readonly string[]): void {
  for (const name of overridingHeaders(headers)) headers.delete(name);
  addVary(headers, credentials);
  // With these, the browser's next user could get a 304, and with it the body that was kept for this one.
  headers.delete("Last-Modified");
  if (PAGE_OR_DATA.test(headers.get("Content-Type") ?? "")) headers.delete("ETag");
}
