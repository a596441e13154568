// A form that was posted without JavaScript, to the address of the page that it is on.
import { isRouteErrorResponse } from "react-router";
import { app, pathAndSearch } from "../../routing/app.ts";
import { withSearch } from "../../routing/links/path-to.ts";
import { MUTATION_PARAM, type RefusedForm, ROUTE_PARAM } from "../../wire/format.ts";
import { InnerContext } from "../inner-context.ts";
import type { Exchange } from "../wire/exchange.ts";
import { readAppAddress } from "../wire/read-batch.ts";
import { type MutationEnd, runMutation } from "./run-mutation.ts";

/** The form that a page is rendered to show again, by the context of the request that renders it. */
export const refusedForms = new WeakMap<object, RefusedForm>();

function seeOther(location: string, { headers }: MutationEnd): Response {
  for (const name of ["Content-Type", "Content-Length"]) headers.delete(name);
  headers.set("Location", location);
  return new Response(null, { status: 303, headers });
}

function problemOf({ result, status }: MutationEnd): Pick<RefusedForm, "issues" | "error"> {
  if ("issues" in result) return { issues: result.issues };
  const error = "error" in result ? result.error : undefined;
  if (!isRouteErrorResponse(error)) return { error: { status, statusText: "", data: (error as Error).message } };
  return { error: { status: error.status, statusText: error.statusText, data: error.data } };
}

// The page is a request of its own, behind its own guards.
async function showAgain({ app: wire, args }: Exchange, form: RefusedForm, end: MutationEnd): Promise<Response> {
  const { request, url } = args;
  const context = new InnerContext(args.context);
  refusedForms.set(context, form);
  const sent = [...request.headers].filter(([name]) => !/^(content-|if-|transfer-encoding)/.test(name));
  const page = await wire.host.answerInProcess(new Request(url, { headers: sent, signal: request.signal }), context);
  const headers = new Headers(page.headers);
  for (const cookie of end.headers.getSetCookie()) headers.append("Set-Cookie", cookie);
  headers.set("Cache-Control", "private, no-store");
  const failedStatus = end.status >= 400 ? end.status : 500;
  return new Response(page.body, { status: page.ok ? failedStatus : page.status, headers });
}

/** Runs the mutation. A success redirects to the form's page, and a failure renders that page with what was typed. */
export async function answerForm(exchange: Exchange, name: string): Promise<Response> {
  const { url } = exchange.args;
  const here = readAppAddress(pathAndSearch(url), url);
  const page = withSearch(pathAndSearch(here), { [MUTATION_PARAM]: null, [ROUTE_PARAM]: null });
  const address = url.searchParams.get(ROUTE_PARAM) ?? url.pathname;
  const end = await runMutation(exchange, name, readAppAddress(address, url), page);
  const { result, typed } = end;
  if ("data" in result) return seeOther(page, end);
  if (!("redirect" in result)) return showAgain(exchange, { name, address, typed, ...problemOf(end) }, end);
  const { location } = result.redirect;
  return seeOther(/^\/(?!\/)/.test(location) ? app.basename + location : location, end);
}
