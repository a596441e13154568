// React Router exports no test for what `data()` makes, and no way to make what an error boundary gets.
import { type ErrorResponse, isRouteErrorResponse } from "react-router";

/** What `data(value, init)` was given. */
export interface DataWithInit {
  data: unknown;
  init?: ResponseInit | null;
}

/** Whether a value came from `data()`. */
export function isDataWithInit(value: unknown): value is DataWithInit {
  return (value as { type?: string } | null | undefined)?.type === "DataWithResponseInit";
}

/** An object that `isRouteErrorResponse` accepts. */
export function errorResponse(status: number, statusText: string, data: unknown): ErrorResponse {
  return { status, statusText, data, internal: false } as ErrorResponse;
}

/** The status of a thrown `Response`, `data()` or `ErrorResponse`. Anything else has none. */
export function statusOf(thrown: unknown): number | undefined {
  if (thrown instanceof Response || isRouteErrorResponse(thrown)) return thrown.status;
  return isDataWithInit(thrown) ? (thrown.init?.status ?? 500) : undefined;
}

/** A response's body as React Router reads it: JSON or text. The response stays unread. */
export async function bodyOf(response: Response): Promise<unknown> {
  if (response.bodyUsed) return null;
  const isJson = /\bjson\b/.test(response.headers.get("Content-Type") ?? "");
  return (isJson ? response.clone().json() : response.clone().text()).catch(() => null);
}

/** Gives something thrown the form in which an error boundary would get it. */
export async function toBoundaryError(thrown: unknown): Promise<unknown> {
  if (thrown instanceof Response) return errorResponse(thrown.status, thrown.statusText, await bodyOf(thrown));
  if (!isDataWithInit(thrown)) return thrown;
  return errorResponse(thrown.init?.status ?? 500, thrown.init?.statusText ?? "", thrown.data);
}
