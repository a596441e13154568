import { decodeData, isDataResponse, redirectOf, redirectResponse } from "../compat/single-fetch.ts";
import { bodyOf, errorResponse } from "../compat/thrown-response.ts";
import { type BatchAnswer, type Outcome, SESSION_ROUTE } from "./format.ts";

/** Sends a batch or a mutation, and gives the answer as soon as it begins. What a proxy answers instead is thrown. */
export async function send<Answer extends BatchAnswer>(url: URL, init: RequestInit): Promise<Answer> {
  // Our own cache decides what is fresh. The browser's would answer a refresh with what was just outdated.
  const response = await fetch(url, { ...init, cache: "no-store" });
  const moved = redirectOf(response);
  if (moved) throw redirectResponse(moved);
  if (!isDataResponse(response)) {
    if (response.ok) throw new Error(`${response.url} was answered by something other than the app's server.`);
    const failure = errorResponse(response.status, response.statusText, await bodyOf(response));
    throw Object.assign(failure, { headers: response.headers });
  }
  const { routes, redirect, ended } = await decodeData(response.body!);
  if (redirect) throw redirectResponse(redirect);
  const answer = routes[SESSION_ROUTE]?.data as Answer | undefined;
  if (!answer?.outcomes) {
    // React Router itself has answered: it has no route at this address any more, or it refused the origin.
    throw errorResponse(response.ok ? 404 : response.status, response.statusText, "Reload the page.");
  }
  const cutOff = ended.then(() => Promise.reject(new Error("The server's answer broke off.")));
  cutOff.catch(() => {});
  const outcomes = answer.outcomes.map((outcome) => Promise.race([outcome, cutOff]));
  for (const outcome of outcomes) outcome.catch(() => {});
  return { ...answer, outcomes };
}

/** Gives an outcome's data, or throws its failure. `address`, without the basename, is loaded anew after a deploy. */
export function unwrap<Data>(outcome: Outcome<Data>, address: string): Data {
  if ("data" in outcome) return outcome.data;
  if ("redirect" in outcome) throw redirectResponse(outcome.redirect);
  if ("unknown" in outcome) throw redirectResponse({ location: address, status: 302, reload: true, replace: false });
  const { error, retryAfter } = outcome;
  throw retryAfter ? Object.assign(error as object, { headers: new Headers({ "Retry-After": retryAfter }) }) : error;
}
