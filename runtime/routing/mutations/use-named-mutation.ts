import { useCallback, useLayoutEffect, useRef } from "react";
import { useLocation, useParams } from "react-router";
import type { MutationState } from "../../query/index.ts";
import type { EditFunction } from "../../query/router-port.ts";
import type { FieldPath, ValueAt } from "../forms/field-path.ts";
import type { FieldProps, InitialFor } from "../forms/field-props.ts";
import { guessInput } from "../forms/guess-input.ts";
import { type FormProps, useForm } from "../forms/use-form.ts";
import { useFormAction } from "../forms/use-form-action.ts";
import type { LooseParams } from "../links/path-to.ts";
import { InvalidInputError, type Issues } from "./invalid-input.ts";
import type { InputArgument, MutationInput, MutationName, MutationParams, MutationPayload } from "./mutation-types.ts";
import { mutationAddress } from "./run-mutation.ts";
import { useCallState } from "./use-call-state.ts";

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
  readonly field: <Path extends FieldPath<MutationInput<Name>>>(
    path: Path,
    initial?: InitialFor<ValueAt<MutationInput<Name>, Path>>,
    choice?: string | number,
  ) => FieldProps;
};

interface LooseOptions {
  params?: LooseParams;
  optimistic?: (edit: EditFunction, input: never) => void;
}

const NO_ISSUES: Issues = /* @__PURE__ */ Object.freeze({});

/** Runs a mutation of the route config, from a form or by `run`. Each hook has state of its own. */
export function useNamedMutation<Name extends MutationName>(
  name: Name,
  options?: NamedMutationOptions<Name>,
): NamedMutation<Name>;
export function useNamedMutation(name: string, { params, optimistic }: LooseOptions = {}): object {
  const page = useLocation();
  const pageParams = useParams();
  const address = mutationAddress(name, { ...pageParams, ...params }, page);
  const { state, typed, start, reset } = useCallState(name, address);

  const latestOptimistic = useRef(optimistic);
  useLayoutEffect(() => {
    latestOptimistic.current = optimistic;
  });
  // `readInput` gives the input as `optimistic` expects it, which a form's fields are not.
  const submit = useCallback(
    (input: unknown, readInput: () => unknown) =>
      start({ input, optimistic: (edit) => latestOptimistic.current?.(edit, readInput() as never) }),
    [start],
  );
  const run = useCallback(
    (input?: unknown) => submit(input, () => (input instanceof FormData ? guessInput(input) : input)),
    [submit],
  );

  const issues = state.error instanceof InvalidInputError ? state.error.issues : NO_ISSUES;
  const action = useFormAction(name, address);
  const { form, field } = useForm({ action, issues, typed, submit });
  return { ...state, run, reset, issues, form, field };
}
