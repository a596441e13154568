import { currentScope } from "../../pub/scope.ts";
import { type Credential, CREDENTIALS, noteVary, type ResponseNotes } from "./response-notes.ts";

const UNWATCHED_GET = Symbol.for("react-layers.unwatched-get");

type WatchedHeaders = Headers & { [UNWATCHED_GET]?: Headers["get"] };

/** The notes of the request that is being served. */
export function currentNotes(): ResponseNotes | undefined {
  return (currentScope() as { notes?: ResponseNotes } | undefined)?.notes;
}

/** Reads a request's header without noting it. */
export function peekHeader(headers: WatchedHeaders, name: string): string | null {
  return (headers[UNWATCHED_GET] ?? headers.get).call(headers, name);
}

/** The credentials that a request carries. */
export function credentialsOf({ headers }: Request): Credential[] {
  return CREDENTIALS.filter((name) => peekHeader(headers, name) !== null);
}

function noteRead(notes: ResponseNotes, headers: Headers, name: Credential): void {
  noteVary(notes, name);
  if (notes.queriesStarted && peekHeader(headers, name) !== null) notes.personal = true;
}

function noteLookup(headers: Headers, name: unknown): void {
  const wanted = String(name).toLowerCase();
  const credential = CREDENTIALS.find((known) => known.toLowerCase() === wanted);
  const notes = credential && currentNotes();
  if (notes) noteRead(notes, headers, credential);
}

// Middleware that lists all headers is most likely a logger, while a query that does is handing them on.
function noteListing(headers: Headers): void {
  const notes = currentNotes();
  if (notes?.queriesStarted) for (const name of CREDENTIALS) noteRead(notes, headers, name);
}

function watchingPrototype(original: Headers): WatchedHeaders {
  const watching: WatchedHeaders = Object.create(original, { [UNWATCHED_GET]: { value: original.get } });
  const watch = (method: keyof Headers, note: (headers: Headers, name: unknown) => void): void => {
    function value(this: Headers, ...args: unknown[]): unknown {
      note(this, args[0]);
      return Reflect.apply(original[method], this, args);
    }
    Object.defineProperty(watching, method, { value, configurable: true, writable: true });
  };
  for (const method of ["get", "has"] as const) watch(method, noteLookup);
  for (const method of ["entries", "values", "forEach", Symbol.iterator] as const) watch(method, noteListing);
  return watching;
}

// A server's adapter may bring its own class of headers, so there is one for each class.
const watchingPrototypes = new WeakMap<Headers, WatchedHeaders>();

/**
 * Makes each read of the request's `Cookie` or `Authorization` leave a note on the current scope. The headers stay the
 * same object, since `fetch` and `Request` refuse a proxy in their place.
 */
export function watchCredentials({ headers }: Request): void {
  if (UNWATCHED_GET in headers) return;
  const original: Headers = Object.getPrototypeOf(headers);
  if (!watchingPrototypes.has(original)) watchingPrototypes.set(original, watchingPrototype(original));
  Object.setPrototypeOf(headers, watchingPrototypes.get(original)!);
}
