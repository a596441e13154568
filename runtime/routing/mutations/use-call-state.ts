// The state of one hook: how its latest call stands.
import { useCallback, useRef, useState } from "react";
import { errorResponse } from "../../compat/thrown-response.ts";
import type { MutationState } from "../../query/index.ts";
import type { FailedForm } from "../../wire/format.ts";
import { useVisitor } from "../access/session.ts";
import { visitorNumber } from "../access/visitor.ts";
import { useFailedForm } from "../forms/use-failed-form.ts";
import { InvalidInputError } from "./invalid-input.ts";
import { callMutation, type MutationCall } from "./run-mutation.ts";

/** What `useCallState` gives. */
export interface CallState {
  state: MutationState<unknown>;
  /** What the fields held, if the page shows a form again that has failed without JavaScript. */
  typed: FailedForm["typed"];
  start: (call: Pick<MutationCall, "input" | "optimistic">) => Promise<unknown>;
  reset: () => void;
}

/** A state, with the mutation, the record and the visitor that it is about. No other gets to see it. */
interface KeptState extends Pick<CallState, "state"> {
  name: string;
  address: string;
  visitor: number;
  typed?: FailedForm["typed"];
}

const IDLE: MutationState<unknown> = { status: "IDLE", payload: undefined, error: undefined };
const PENDING: MutationState<unknown> = { status: "PENDING", payload: undefined, error: undefined };

function errorOf({ issues = {}, error }: FailedForm): unknown {
  if (!error) return new InvalidInputError(issues);
  return "status" in error ? errorResponse(error.status, error.statusText, error.data) : new Error(error.message);
}

function stateOfFailedForm(form: FailedForm): KeptState {
  const { name, address, typed } = form;
  return { name, address, visitor: 0, typed, state: { status: "REJECTED", payload: undefined, error: errorOf(form) } };
}

/** Keeps the state of the latest call of the mutation at this address. */
export function useCallState(name: string, address: string): CallState {
  const visitor = useVisitor();
  const failedForm = useFailedForm();
  const [kept, setKept] = useState(() => failedForm && stateOfFailedForm(failedForm));
  const latestCall = useRef<object>(undefined);

  const start = useCallback<CallState["start"]>(
    ({ input, optimistic }) => {
      const sender = visitorNumber();
      let isAnswerForSender = false;
      const onAnswer = (): void => void (isAnswerForSender = sender === visitorNumber());
      const call = { name, address, input, optimistic, onAnswer };
      latestCall.current = call;

      function show(state: MutationState<unknown>): void {
        if (latestCall.current !== call) return;
        // Signing in is a mutation too, and its outcome belongs to the visitor that it has brought.
        const owner = isAnswerForSender ? visitorNumber() : sender;
        setKept((last) => {
          const isSameForm = last?.name === name && last.address === address && last.visitor === owner;
          const typed = isSameForm && state.status !== "FULFILLED" ? last.typed : undefined;
          return { name, address, visitor: owner, state, typed };
        });
      }

      show(PENDING);
      const result = callMutation(call);
      result.then(
        (payload) => show({ status: "FULFILLED", payload, error: undefined }),
        (error: unknown) => show({ status: "REJECTED", payload: undefined, error }),
      );
      return result;
    },
    [name, address],
  );

  const reset = useCallback(() => {
    latestCall.current = undefined;
    setKept(undefined);
  }, []);

  // A sign-in stays pending until its redirect is over, although the visitor changes before that.
  const isOwn = kept?.name === name && kept.address === address && (kept.visitor === visitor || kept.state === PENDING);
  return { state: isOwn ? kept.state : IDLE, typed: isOwn ? kept.typed : undefined, start, reset };
}
