import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { PayloadOf, ServerMutation } from "../../routing/mutations/mutation-types.ts";

/** What `serverMutation` takes. */
export interface ServerMutationOptions<Params, Input, Output, Result> {
  /** A Standard Schema. Nothing reaches `run` that it has not passed. */
  input?: StandardSchemaV1<Input, Output>;
  /** Gets the route's params and the validated input. It may return or throw a redirect or `data()`, as an action. */
  run(params: Params, input: Output): Result;
  /** The tags to outdate after a success. Without this key, every route's data is outdated. */
  invalidates?:
    | readonly string[]
    | ((payload: PayloadOf<Awaited<Result>>, params: Params, input: NoInfer<Output>) => readonly string[]);
  /** The most bytes that a request's body may have. Default: 1 MB. */
  maxBytes?: number;
}

const KEYS = ["input", "run", "invalidates", "maxBytes"];

function problemOf(options: {
  input?: StandardSchemaV1;
  run?: unknown;
  invalidates?: unknown;
  maxBytes?: number;
}): string | undefined {
  const { input, run, invalidates = [], maxBytes = 1 } = options;
  const stray = Object.keys(options).find((key) => !KEYS.includes(key));
  if (stray) return `there is no option "${stray}". The options are ${KEYS.join(", ")}`;
  if (typeof run !== "function") return '"run" must be a function of the params and the input';
  if ("input" in options && !input?.["~standard"]) return '"input" must be a Standard Schema, such as z.object({ … })';
  if (typeof invalidates !== "function" && !Array.isArray(invalidates)) {
    return '"invalidates" must be a list of tags, or a function that gives one';
  }
  if (!(maxBytes > 0)) return '"maxBytes" must be a number above 0';
}

/** A mutation that takes input, or that names the tags which it outdates. List it under a route's `mutations`. */
export function serverMutation<Params = object, Input = void, Output = undefined, Result = void>(
  options: ServerMutationOptions<Params, Input, Output, Result>,
): ServerMutation<Params, Input, Result> {
  const problem = problemOf(options ?? {});
  if (problem) throw new TypeError(`serverMutation(): ${problem}.`);
  return { input: undefined, ...options };
}

/** What `invalid` gives. */
export class InvalidInput extends Error {
  override readonly name = "InvalidInput";
  readonly issues: Record<string, string>;

  constructor(issues: Record<string, string>) {
    super("The input is not valid. Throw invalid() in a mutation only.");
    this.issues = issues;
  }
}

/** Throw it in a mutation to refuse its input: with a message for each field's path, or one for the whole input. */
export function invalid(issues: string | Readonly<Record<string, string | undefined>>): Error {
  const messages = Object.entries(typeof issues === "string" ? { "": issues } : issues);
  return new InvalidInput(Object.fromEntries(messages.flatMap(([path, text]) => (text ? [[path, String(text)]] : []))));
}
