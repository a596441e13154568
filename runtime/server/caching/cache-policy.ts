import { SESSION_ROUTE } from "../../wire/format.ts";
import { addVary, allowsBrowserCache, forbidStoring, invitesReuse, limitToOwnBrowser } from "./cache-headers.ts";
import { credentialsOf } from "./credentials.ts";
import { hasDeferredData } from "./loaders.ts";
import { CREDENTIALS, type ResponseNotes } from "./response-notes.ts";

/** Whether the request did something for one visitor. */
export function actedForVisitor(notes: ResponseNotes): boolean {
  return notes.personal || notes.guard === "admitted" || notes.pendingSessions > 0;
}

// Searching all data is worth its time only where a cache is invited. Else a look at the usual place will do: the
// fields of a loader's result, or of what it gave to `data()`.
function isStreamed(headers: Headers, notes: ResponseNotes): boolean {
  return notes.loaderResults.length > 0 && hasDeferredData(notes, invitesReuse(headers) ? Infinity : 2);
}

function protectPersonal(headers: Headers, request: Request): void {
  const credentials = allowsBrowserCache(headers) ? credentialsOf(request) : [];
  // Without credentials, a browser could not tell this visitor's requests from the next one's.
  if (credentials.length) limitToOwnBrowser(headers, credentials);
  else forbidStoring(headers);
}

/** Decides what caches may do with a response, from what its request did. It may run twice on one response. */
export function applyCachePolicy(headers: Headers, notes: ResponseNotes, request: Request, url: URL): void {
  if (notes.guard === "refused" || url.pathname.endsWith(`/${SESSION_ROUTE}`)) return forbidStoring(headers);
  if (actedForVisitor(notes) || headers.has("Set-Cookie")) return protectPersonal(headers, request);
  if (isStreamed(headers, notes)) {
    // What the late work will do with credentials cannot be known before the headers leave.
    if (credentialsOf(request).length) protectPersonal(headers, request);
    else addVary(headers, CREDENTIALS);
  } else if (notes.vary.length) addVary(headers, notes.vary);
}
