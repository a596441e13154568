import type { ErrorProps } from "react-layers";
import { isRouteErrorResponse } from "react-router";

const titles: Record<number, string> = { 400: "Bad coordinates", 403: "Restricted space", 404: "Uncharted space" };

export default function Failure({ error, retry }: ErrorProps) {
  const { status, data } = isRouteErrorResponse(error) ? error : { status: 500, data: "Something broke on our side." };
  return (
    <section className="failure" role="alert">
      <p className="eyebrow">Error {status}</p>
      <h1>{titles[status] ?? "Signal lost"}</h1>
      <p>{status === 404 ? "The atlas has no page for that." : String(data)}</p>
      {status >= 500 && (
        <button className="button" onClick={retry}>
          Try again
        </button>
      )}
    </section>
  );
}
