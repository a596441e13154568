import { currentScope } from "../../pub/scope.ts";
import { type Credential, CREDENTIALS, noteVary, type ResponseNotes } from "./response-notes.ts";

const READS_ALL = ["entries", "values", "forEach", Symbol.iterator] as const;

/** The notes of the request that is being served. */
export function currentNotes(): ResponseNotes | undefined {
  return (currentScope() as { notes?: ResponseNotes } | undefined)?.notes;
}

// A server's adapter may bring its own class of headers, so the method comes from the object's prototype.
function callOriginal(headers: Headers, method: keyof Headers, args: unknown[]): unknown {
  return Reflect.apply(Object.getPrototypeOf(headers)[method], headers, args);
}

/** Reads a request's header without noting it. */
export function peekHeader(headers: Headers, name: string): string | null {
  return callOriginal(headers, "get", [name]) as string | null;
}

/** The credentials that a request carries. */
export function credentialsOf({ headers }: Request): Credential[] {
  return CREDENTIALS.filter((name) => peekHeader(headers, name) !== null);
}

function noteRead(notes: ResponseNotes, headers: Headers, name: Credential): void {
  noteVary(notes, name);
  if (notes.queriesStarted && peekHeader(headers, name) !== null) notes.personal = true;
}

function watchedLookup(method: "get" | "has"): PropertyDescriptor {
  function value(this: Headers, name: string): unknown {
    const lowerCase = String(name).toLowerCase();
    const credential = lowerCase === "cookie" ? "Cookie" : lowerCase === "authorization" ? "Authorization" : undefined;
    const notes = credential && currentNotes();
    if (notes) noteRead(notes, this, credential);
    return callOriginal(this, method, [name]);
  }
  return { value, configurable: true, writable: true };
}

// Middleware that lists all headers is most likely a logger, while a query that does is handing them on.
function watchedListing(method: (typeof READS_ALL)[number]): PropertyDescriptor {
  function value(this: Headers, ...args: unknown[]): unknown {
    const notes = currentNotes();
    if (notes?.queriesStarted) for (const name of CREDENTIALS) noteRead(notes, this, name);
    return callOriginal(this, method, args);
  }
  return { value, configurable: true, writable: true };
}

const WATCHED_METHODS: PropertyDescriptorMap = {
  get: watchedLookup("get"),
  has: watchedLookup("has"),
  ...Object.fromEntries(READS_ALL.map((method) => [method, watchedListing(method)])),
};

/**
 * Makes each read of the request's `Cookie` or `Authorization` leave a note on the current scope. The headers stay the
 * same object, since `fetch` and `Request` refuse a proxy in their place.
 */
export function watchCredentials(request: Request): void {
  Object.defineProperties(request.headers, WATCHED_METHODS);
}
