// What browser and server send each other. Things go by name, so a tab from before a deploy is never misread.
import type { RedirectData } from "../compat/single-fetch.ts";
import type { PageRange, QueryOptions, Seed } from "../query/router-port.ts";

/** The id, and the path, of the generated route that takes a batch which no page's address can. */
export const SESSION_ROUTE = "__session";

/** The search param that holds a `Batch`, as JSON. */
export const BATCH_PARAM = "_layers";

/** The search param by which a tab of release 0.1 asks for one of a route's queries, by its position. */
export const POSITION_PARAM = "_only";

/** The search param that names a mutation. */
export const MUTATION_PARAM = "_mutation";

/** The search param of a form without JavaScript that holds the address of the mutation's route. */
export const ROUTE_PARAM = "_route";

/** The search param that holds a form's page, if the form cannot post to it because no route matches there. */
export const PAGE_PARAM = "_page";

/** A request header that holds the open page's address. A guard then answers with `FALLBACK_HEADER`, not a redirect. */
export const PAGE_HEADER = "X-Layers-Page";

/** A request header that names one call of a mutation. Browsers repeat a request whose connection was reset. */
export const MUTATION_ID_HEADER = "X-Layers-Call";

/** A response header that says where a refused visitor goes. */
export const FALLBACK_HEADER = "X-Layers-Fallback";

/** On React Router's own requests it asks for news of the session, and on their answers it holds that. */
export const SESSION_HEADER = "X-Layers-Session";

/** What `SESSION_HEADER` says on the answer to an action that set no cookie. */
export const NO_COOKIE_SET = "no-cookie";

/** What the name of a verdict ends in. */
export const VERDICT_SUFFIX = " (access)";

/** The name of the entry that says whether the visitor may open a route or run a mutation. */
export function verdictName(routeOrMutation: string): string {
  return routeOrMutation + VERDICT_SUFFIX;
}

/** Asks for one entry. The server reads params and search from the address, behind that address's guards. */
export interface Call {
  /** A `.server` query's name, or a `verdictName`. */
  name: string;
  /** A path and a search, with the basename. */
  address: string;
  /** For a paged query. Its cursor is written as a mutation's input is, so that a Date stays one. */
  range?: PageRange;
  /** Beside a mutation: the tags that the browser's entry has. Without them, any mutation outdates it. */
  tags?: readonly string[];
}

/** All that one request asks for. */
export interface Batch {
  calls: Call[];
  /** Asks for the session, as the root's middleware and the session function see it at this address. */
  session?: string;
  /** Asks the server to send nothing until it has all answers. */
  whole?: boolean;
}

/** A failure on its way to the browser. */
export type Failure =
  | { redirect: RedirectData; refused?: boolean }
  | { error: unknown; retryAfter?: string }
  /** This server does not know the name, so the tab is from another deploy. */
  | { unknown: true };

/** How one piece of work ended. */
export type Outcome<Data = unknown> = { data: Data } | Failure;

/** An entry of a `.server` query, with the settings that the browser cannot import. */
export type ServerEntry = Seed & {
  options?: QueryOptions;
  maxPages?: number;
  /** In an app with live routes: the server's note of what it gave, and when. */
  stamp?: string;
};

/** How a call ended. A failure has those tags that its arguments alone give. */
export type CallOutcome = Outcome<ServerEntry> & { tags?: readonly string[] };

/** The answer to a batch. */
export interface BatchAnswer {
  /** In the order of the batch's calls. One that is slow is a promise. */
  outcomes: (CallOutcome | Promise<CallOutcome>)[];
  session?: Outcome;
  /** Whether cookies were set after the headers had left. The browser then sends the batch again, with `whole`. */
  lostCookies?: Promise<boolean>;
}

/** The answer to a mutation. Its outcomes are the fresh entries that it carries. */
export interface MutationAnswer extends BatchAnswer {
  result: Outcome | { issues: Record<string, string> };
  /** The tags that it has outdated, or true for every route's data. Missing if it did not succeed. */
  outdates?: readonly string[] | true;
  /** The calls that `outcomes` answer. */
  calls: Call[];
  /** It set a cookie, so only the next request knows the visitor. It carries no entries then. */
  setsCookie: boolean;
}

/** A form that was posted without JavaScript and has failed, for the page that shows it again. */
export interface FailedForm {
  name: string;
  /** That of the mutation's route. */
  address: string;
  /** The address of the page, without the params that the form has added. */
  page: string;
  /** What its fields held, by name, without files and secrets. Missing if it failed before they were read. */
  typed?: Record<string, string[]>;
  issues?: Record<string, string>;
  /** Any other failure: an answer such as a 404, or an unexpected error. */
  error?: { status: number; statusText: string; data: unknown } | { message: string };
}
