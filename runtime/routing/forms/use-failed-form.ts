import { useSyncExternalStore } from "react";
import { currentScope } from "../../pub/scope.ts";
import type { FailedForm } from "../../wire/format.ts";
import { readHandoff, type RouteScope } from "../access/session-types.ts";

const subscribeToNothing = () => (): void => {};
const afterHydration = (): undefined => undefined;

function formOfDocument(): FailedForm | undefined {
  const scope = currentScope() as RouteScope | undefined;
  return scope ? scope.form : readHandoff().form;
}

/** The form that has failed without JavaScript, on the server and while a component hydrates. Later mounts get none. */
export function useFailedForm(): FailedForm | undefined {
  return useSyncExternalStore(subscribeToNothing, afterHydration, formOfDocument);
}
