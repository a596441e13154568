/** What belongs to one request on a server. The browser has no scope. */
export interface Scope {
  /** The request's own copies of module-level pubs. */
  readonly pubs: Map<object, unknown>;
  /** The request's own cache for each query pub. */
  readonly queries: Map<object, unknown>;
  readonly request: Request;
  /** The router's context. */
  readonly context: unknown;
  /** Answers relative addresses in process, as the visitor. */
  readonly fetch: typeof fetch;
}

let source: (() => Scope | undefined) | undefined;

/** The scope of the request that is being served, if there is one. */
export function currentScope(): Scope | undefined {
  return source?.();
}

/** Tells the layers where a server keeps the current scope. */
export function provideScope(read: () => Scope | undefined): void {
  source = read;
}
