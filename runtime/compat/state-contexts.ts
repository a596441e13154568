// React Router 8 has split its state over several contexts. To import the new ones would fail a build on version 7,
// and to look them up in the module would keep all of it in the bundle. So a hook is asked which context it reads.
import * as React from "react";
import { type RouterState, useLoaderData, useNavigation } from "react-router";

type StateContext = React.Context<Partial<RouterState> | null>;

interface WithInternals {
  /** `H` is the object through which every hook call goes. */
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE: { H: unknown };
}

function firstContextOf(hook: () => unknown): StateContext {
  const internals = (React as unknown as WithInternals).__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
  const dispatcher = internals.H;
  let found: StateContext | undefined;
  internals.H = { useContext: (context: StateContext) => void (found ??= context) };
  try {
    hook();
  } catch {
    // The hook misses its router, but has named the context by then.
  } finally {
    internals.H = dispatcher;
  }
  return found!;
}

let contexts: { data: StateContext; navigation: StateContext } | undefined;

/** The contexts with the loaders' data and errors, and with the navigation. In version 7 both hold the whole state. */
export function stateContexts(): { data: StateContext; navigation: StateContext } {
  return (contexts ??= { data: firstContextOf(useLoaderData), navigation: firstContextOf(useNavigation) });
}
