/** The request headers that say who a visitor is. */
export const CREDENTIALS = ["Cookie", "Authorization"] as const;

/** One of those headers. */
export type Credential = (typeof CREDENTIALS)[number];

/** What a request has done that its response must reflect. All scopes of one request share it. */
export interface ResponseNotes {
  /** `Set-Cookie` values from the answers to in-process fetches, which a browser would have kept. */
  readonly cookies: string[];
  /** The response is for one visitor, and must stay out of shared caches. */
  personal: boolean;
  /** How the guards decided, if any ran. One refusal outweighs the rest. */
  guard?: "admitted" | "refused";
  /** The credentials that were looked for. A request with other values might have got another response. */
  readonly vary: Credential[];
  /** How many calls of the session function have not ended. */
  pendingSessions: number;
  /** Queries have been handed the request, so credentials that are read from now on may end up in their data. */
  queriesStarted: boolean;
  /** What the loaders returned. A promise in it is work that goes on after the headers have left. */
  readonly loaderResults: unknown[];
}

/** The notes of a request that has done nothing yet. */
export function createNotes(): ResponseNotes {
  return { cookies: [], personal: false, vary: [], pendingSessions: 0, queriesStarted: false, loaderResults: [] };
}

/**
 * Notes for the session function. What it does with a guest's cookies makes no page personal, since its result speaks
 * for it. The cookies that it gains and the credentials that it looks for still count.
 */
export function notesForSession({ cookies, vary }: ResponseNotes): ResponseNotes {
  return { ...createNotes(), cookies, vary };
}

/** Notes that the response depends on a credential, or on its absence. */
export function noteVary({ vary }: ResponseNotes, name: Credential): void {
  if (!vary.includes(name)) vary.push(name);
}
