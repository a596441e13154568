/** Params as links take them. */
export type LooseParams = Readonly<Record<string, string | number | undefined>>;

/** Where a refused visitor goes: an address, a named route, or "back". */
export type Fallback = "back" | (string & {}) | { name: string; params?: LooseParams };

/** What one route or mutation asks of a visitor. */
export interface Rule {
  /** Any one of them admits. */
  roles?: readonly string[];
  signedIn?: boolean;
  /** It has an `allow` function, which only the server can run. */
  asksServer?: boolean;
}

/** A route's rule, and where those go whom it refuses. */
export interface GuardRule extends Rule {
  fallback?: Fallback;
  /** Set if it is the rule of a mutation, to that one's name. */
  mutation?: string;
}

/** The rules at and above a route, outermost first. Each must admit. */
export type Access = readonly Rule[];

/** Asks what the `allow` functions say about this visitor. */
export interface VerdictQuestion {
  /** The route or the mutation with the innermost `allow`. Its verdict covers those above it. */
  subject: string;
  /** The route that the visitor would open or write to: that of the subject, or one below it. */
  route: string;
  params: LooseParams;
}

/** A hook that gives the server's answer to each question, or undefined while it is asked. */
export type UseVerdicts = (questions: readonly VerdictQuestion[]) => readonly (boolean | undefined)[];

/** Whether the rules admit a visitor, as far as the session can tell. `held` is their roles, or missing for a guest. */
export function admits(access: Access = [], held?: readonly string[]): boolean {
  return access.every(({ roles, signedIn }) =>
    roles ? roles.some((role) => held?.includes(role)) : !signedIn || !!held,
  );
}
