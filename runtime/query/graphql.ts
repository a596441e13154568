import { queryContext } from "./cache/context.ts";
import { recordSource } from "./cache/hot-reload.ts";

/** One item of a GraphQL answer's `errors`. */
export interface GraphqlIssue {
  readonly message: string;
  readonly path?: readonly (string | number)[];
  readonly locations?: readonly { line: number; column: number }[];
  readonly extensions?: Record<string, unknown>;
}

/** What a GraphQL query rejects with when the answer has `errors`. */
export class GraphqlError extends Error {
  override readonly name = "GraphqlError";
  readonly errors: readonly GraphqlIssue[];
  /** What the server could resolve in spite of the errors. */
  readonly data: unknown;
  /** The status of the HTTP answer, which is often 200. */
  readonly status: number;
  /** The headers of the HTTP answer, such as `Retry-After`. */
  readonly headers?: Headers;

  constructor(errors: readonly GraphqlIssue[], data: unknown, status: number, headers?: Headers) {
    super(errors.map((issue) => issue?.message).join("\n"));
    this.errors = errors;
    this.data = data;
    this.status = status;
    // They may hold cookies, which must not travel with an error that is logged or serialized.
    Object.defineProperty(this, "headers", { value: headers, enumerable: false });
  }
}

/** A document's text, or a typed string as GraphQL Code Generator makes it with `documentMode: "string"`. */
export type GraphqlDocument<Data, Variables> =
  string | { toString(): string; __apiType?: (variables: Variables) => Data };

/** Options of `graphqlQuery`. */
export interface GraphqlOptions {
  /** Extra request headers, or a function that gives them for each request. It may call `queryContext()`. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  credentials?: RequestCredentials;
  /** The operation to run, if the document has several. */
  operationName?: string;
}

type VariablesArgument<Variables> =
  Record<never, never> extends Variables ? [variables?: Variables] : [variables: Variables];

function textOf(document: GraphqlDocument<unknown, never>): string {
  const text = String(document);
  if (text.includes("{")) return text;
  throw new TypeError("graphqlQuery(endpoint, document) needs the document's text. For a parsed one, pass print(it).");
}

/** Turns an endpoint and a document into a query function whose one argument is the variables. It gives `data`. */
export function graphqlQuery<Data = unknown, Variables extends object = Record<string, unknown>>(
  endpoint: string | URL,
  document: GraphqlDocument<Data, Variables>,
  { headers: extra, credentials, operationName }: GraphqlOptions = {},
): (...args: VariablesArgument<Variables>) => Promise<Data> {
  const query = textOf(document);
  const run = async (variables?: Variables): Promise<Data> => {
    const { fetch } = queryContext();
    const headers = new Headers(typeof extra === "function" ? await extra() : extra);
    if (!headers.has("Accept")) headers.set("Accept", "application/graphql-response+json, application/json;q=0.9");
    headers.set("Content-Type", "application/json");
    const body = JSON.stringify({ query, variables, operationName });
    const response = await fetch(endpoint, { method: "POST", headers, credentials, body });
    // A failed response is thrown as it is, and whoever catches it may want its body.
    const text = await (response.ok ? response : response.clone()).text();
    const answer = parse(text);
    if (Array.isArray(answer?.errors) && answer.errors.length) {
      throw new GraphqlError(answer.errors, answer.data, response.status, response.headers);
    }
    if (!response.ok) throw response;
    if (!answer?.data) throw new Error(`${endpoint} answered with neither data nor errors. Is it a GraphQL endpoint?`);
    return answer.data as Data;
  };
  if (process.env.NODE_ENV !== "production") recordSource(run, endpoint, query, operationName);
  return run;
}

function parse(text: string): { data?: unknown; errors?: unknown } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
