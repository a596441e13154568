// React Router refuses a plain load context before any middleware runs, and tells only `handleError`, with an error
// that is known by its text alone. Its default `handleError` is not exported, so that is restated here.
import { type HandleErrorFunction, isRouteErrorResponse } from "react-router";

const PLAIN_CONTEXT = /^Invalid `context` value.*When middleware is enabled/;

const ADVICE =
  "layersPreset() turns middleware on. In getLoadContext, return new RouterContextProvider() in place of the " +
  "object, and give it your values with context.set(key, value).";

const logError: HandleErrorFunction = (error, { request }) => {
  if (request.signal.aborted || globalThis.process?.env?.NODE_ENV === "test") return;
  const cause = isRouteErrorResponse(error) && "error" in error ? error.error : undefined;
  console.error(cause ?? error);
};

/** An app's `handleError`, or React Router's default, whose error for a plain load context names the cause and the fix. */
export function explainingPlainContext(handleError = logError): HandleErrorFunction {
  return (error, args) => {
    // The error itself is changed, since in development its text is also the answer.
    if (error instanceof Error && PLAIN_CONTEXT.test(error.message)) {
      const explained = `${error.message} ${ADVICE}`;
      error.stack = error.stack?.replace(error.message, explained);
      error.message = explained;
    }
    return handleError(error, args);
  };
}
