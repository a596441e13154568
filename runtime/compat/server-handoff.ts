import type { EntryContext } from "react-router";

// React Router has no hook for a script that runs before hydration, and the app owns its `<Scripts>` and their nonce.
// But `<Scripts>` prints `serverHandoffString` as a JavaScript expression, so ours goes before it with a comma.

/** The context for `<ServerRouter>`, with an expression that the browser evaluates before any module of the app. */
export function withHandoffScript(routerContext: EntryContext, expression: string): EntryContext {
  return { ...routerContext, serverHandoffString: `(${expression},${routerContext.serverHandoffString})` };
}
