import { isRouteErrorResponse } from "react-router";

interface Outcome {
  error: unknown;
  issues: Record<string, string | undefined>;
}

/** Why a mutation has failed: the first issue with its input, or what the server answered. */
export function Problem({ of: { error, issues } }: { of: Outcome }) {
  if (!error) return null;
  return (
    <p className="problem" role="alert">
      {Object.values(issues)[0] ?? `Not saved. ${isRouteErrorResponse(error) ? error.data : "Please try again."}`}
    </p>
  );
}
