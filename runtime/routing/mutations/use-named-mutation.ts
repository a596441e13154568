import { useCallback, useLayoutEffect, useRef, useState } from "react";
import { useLocation, useParams } from "react-router";
import { errorResponse } from "../../compat/thrown-response.ts";
import { currentScope } from "../../pub/scope.ts";
import type { MutationState } from "../../query/index.ts";
import type { EditFunction } from "../../query/router-port.ts";
import { MUTATION_PARAM, type RefusedForm, ROUTE_PARAM } from "../../wire/format.ts";
import { useVisitor } from "../access/session.ts";
import { readHandoff, type RouteScope } from "../access/session-types.ts";
import { currentVisitor } from "../access/visitor.ts";
import { app } from "../app.ts";
import type { FieldPath } from "../forms/field-path.ts";
import type { FieldProps, FieldValue } from "../forms/field-props.ts";
import { type FormProps, useForm } from "../forms/use-form.ts";
import { type LooseParams, withSearch } from "../links/path-to.ts";
import type { InputArgument, MutationInput, MutationName, MutationParams, MutationPayload } from "./mutation-types.ts";
import { callMutation, invalidInputError, type Issues, mutationAddress } from "./run-mutation.ts";

/** The options of `useNamedMutation`. */
export interface NamedMutationOptions<Name extends MutationName> {
  /** Default: the open page's. */
  params?: MutationParams<Name>;
  /** Edits to show at once. A failure rolls them back. */
  optimistic?: (edit: EditFunction, input: MutationInput<Name>) => void;
}

/** What `useNamedMutation` gives: the state of this hook's latest call, and the ways to make one. */
export type NamedMutation<Name extends MutationName> = MutationState<MutationPayload<Name>> & {
  /** Gives the payload once the page shows the fresh data, or rejects. The promise may be ignored. */
  readonly run: (...input: InputArgument<Name>) => Promise<MutationPayload<Name>>;
  /** Returns to IDLE. A call that is under way goes on. */
  readonly reset: () => void;
  /** A message for each field that the server has refused, by its path. The whole input has the path "". */
  readonly issues: { readonly [Path in FieldPath<MutationInput<Name>> | ""]?: string };
  /** The props of a plain `<form>`. */
  readonly form: FormProps;
  /** The props of one of its fields. `choice` is the value of one of several radio buttons or checkboxes. */
  readonly field: (path: FieldPath<MutationInput<Name>>, initial?: FieldValue, choice?: string | number) => FieldProps;
};

interface LooseOptions {
  params?: LooseParams;
  optimistic?: (edit: EditFunction, input: never) => void;
}

/** A hook's state, with the mutation, the record and the visitor that it is about. */
interface OwnState {
  subject: string;
  state: MutationState<unknown>;
  issues?: Issues;
  typed?: RefusedForm["typed"];
}

const IDLE: MutationState<unknown> = { status: "IDLE", payload: undefined, error: undefined };
const NO_ISSUES: Issues = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ Object.create(null));

const subjectOf = (name: string, address: string, visitor: number): string => JSON.stringify([name, address, visitor]);

function failedState(error: unknown): Omit<OwnState, "subject"> {
  const isInvalid = error instanceof Error && "issues" in error;
  return {
    state: { status: "REJECTED", payload: undefined, error },
    issues: isInvalid ? (error.issues as Issues) : undefined,
  };
}

// The server renders a form that has failed without JavaScript at the address that it was posted to.
function refusedFormState(search: string): OwnState | undefined {
  const scope = currentScope() as RouteScope | undefined;
  const form = scope ? scope.form : readHandoff().form;
  if (!form || !new URLSearchParams(search).has(MUTATION_PARAM)) return;
  const { name, address, typed, issues = {}, error } = form;
  const thrown = error ? errorResponse(error.status, error.statusText, error.data) : invalidInputError(issues);
  return { subject: subjectOf(name, address, 0), typed, ...failedState(thrown) };
}

/** Runs a mutation of the route config, from a form or by `run`. Each hook has state of its own. */
export function useNamedMutation<Name extends MutationName>(
  name: Name,
  options?: NamedMutationOptions<Name>,
): NamedMutation<Name>;
export function useNamedMutation(name: string, { params, optimistic }: LooseOptions = {}): object {
  const page = useLocation();
  const pageParams = useParams();
  const address = mutationAddress(name, { ...pageParams, ...params }, page);
  const subject = subjectOf(name, address, useVisitor());
  const [own, setOwn] = useState(() => refusedFormState(page.search));
  const latest = useRef({ optimistic, call: {} });
  useLayoutEffect(() => void (latest.current.optimistic = optimistic));

  const start = useCallback(
    (input: unknown, guess = (): unknown => input): Promise<unknown> => {
      const call = (latest.current.call = {});
      const show = (next: Omit<OwnState, "subject">): void => {
        // Signing in is a mutation too, and its outcome belongs to the visitor that it has brought.
        const about = subjectOf(name, address, currentVisitor());
        if (latest.current.call !== call) return;
        setOwn((last) => {
          const kept = last?.subject === about && next.state.status !== "FULFILLED" ? last.typed : undefined;
          return { subject: about, typed: kept, ...next };
        });
      };
      const edits = (edit: EditFunction): void => latest.current.optimistic?.(edit, guess() as never);
      show({ state: { status: "PENDING", payload: undefined, error: undefined } });
      const result = callMutation({ name, address, input, optimistic: edits });
      result.then(
        (payload) => show({ state: { status: "FULFILLED", payload, error: undefined } }),
        (error: unknown) => show(failedState(error)),
      );
      return result;
    },
    [name, address],
  );
  const run = useCallback((input?: unknown) => start(input), [start]);
  const reset = useCallback(() => {
    latest.current.call = {};
    setOwn(undefined);
  }, []);

  const { state = IDLE, issues = NO_ISSUES, typed }: Partial<OwnState> = own?.subject === subject ? own : {};
  const marks = { [MUTATION_PARAM]: name, [ROUTE_PARAM]: address };
  const action = app.basename + withSearch(page.pathname + page.search, marks);
  return { ...state, run, reset, issues, ...useForm({ action, issues, typed, submit: start }) };
}
