// A form that was posted without JavaScript, to the address of the page that it is on.
import { isRouteErrorResponse } from "react-router";
import { app, pathAndSearch } from "../../routing/app.ts";
import { withSearch } from "../../routing/links/path-to.ts";
import { MUTATION_PARAM, PAGE_PARAM, type FailedForm, ROUTE_PARAM } from "../../wire/format.ts";
import { InnerContext } from "../inner-context.ts";
import type { Exchange } from "../wire/exchange.ts";
import { readAppAddress } from "../wire/read-batch.ts";
import { failedForms } from "./failed-forms.ts";
import { type MutationEnd, runMutation } from "./run-mutation.ts";

// Headers of the POST that would mislead the GET of the page.
const ABOUT_POST = /^(content-|if-|transfer-encoding)/;

/** The address of the page that holds a form, from the address to which the form posts. */
export function pageOfForm(url: URL): string {
  const page = readAppAddress(url.searchParams.get(PAGE_PARAM) ?? pathAndSearch(url), url);
  return withSearch(pathAndSearch(page), { [MUTATION_PARAM]: null, [ROUTE_PARAM]: null });
}

/** A 303 to an address that has the basename. */
export function seeOther(location: string, given?: Headers): Response {
  const headers = new Headers(given);
  headers.delete("Content-Type");
  headers.delete("Content-Length");
  headers.set("Location", location);
  return new Response(null, { status: 303, headers });
}

function problemOf({ result }: MutationEnd): Pick<FailedForm, "issues" | "error"> {
  if ("issues" in result) return { issues: result.issues };
  const { error } = result as { error: unknown };
  if (!isRouteErrorResponse(error)) return { error: { message: (error as Error).message } };
  const { status, statusText, data } = error;
  return { error: { status, statusText, data } };
}

// The page is a request of its own, behind its own guards.
async function showAgain(exchange: Exchange, form: FailedForm, end: MutationEnd): Promise<Response> {
  const { request, url } = exchange.args;
  const context = new InnerContext(exchange.args.context);
  failedForms.set(context, form);
  const sent = [...request.headers].filter(([name]) => !ABOUT_POST.test(name));
  const pageRequest = new Request(url.origin + form.page, { headers: sent, signal: request.signal });
  const page = await exchange.app.host.answerInProcess(pageRequest, context);

  const headers = new Headers(page.headers);
  for (const cookie of end.headers.getSetCookie()) headers.append("Set-Cookie", cookie);
  headers.set("Cache-Control", "private, no-store");
  const failedStatus = end.status >= 400 ? end.status : 500;
  return new Response(page.body, { status: page.ok ? failedStatus : page.status, headers });
}

/** Runs the mutation. A success redirects to the form's page, and a failure renders that page with what was typed. */
export async function answerForm(exchange: Exchange, name: string): Promise<Response> {
  const { url } = exchange.args;
  const page = pageOfForm(url);
  const address = url.searchParams.get(ROUTE_PARAM) ?? url.pathname;
  const end = await runMutation(exchange, name, readAppAddress(address, url), page);
  const { result, typed, headers } = end;
  if ("data" in result) return seeOther(page, headers);
  if ("redirect" in result) {
    const { location } = result.redirect;
    const isInApp = /^\/(?!\/)/.test(location);
    return seeOther(isInApp ? app.basename + location : location, headers);
  }
  return showAgain(exchange, { name, address, page, typed, ...problemOf(end) }, end);
}
