import { currentScope } from "../../pub/scope.ts";
import { BATCH_PARAM, MUTATION_PARAM } from "../../wire/format.ts";
import type { Endpoint } from "../endpoint.ts";
import type { ServerScope } from "../request-scope.ts";
import { openExchange } from "../wire/exchange.ts";
import { badRequest } from "../wire/read-batch.ts";
import { answerCall } from "./answer-call.ts";
import { answerForm, refusedForms } from "./answer-form.ts";

/** Answers the calls and the forms of named mutations. The origin has been checked by then. */
export const mutationEndpoint: Endpoint = (host) => (args, next) => {
  const { request, url, context } = args;
  const name = url.search ? url.searchParams.get(MUTATION_PARAM) : null;
  if (name === null) return next();
  const batch = url.searchParams.get(BATCH_PARAM);
  // A form's address shows its page, to a visitor who opens it and after the form has failed.
  if (["GET", "HEAD"].includes(request.method) && batch === null) {
    (currentScope() as ServerScope).form = refusedForms.get(context);
    return next();
  }
  if (request.method !== "POST") return badRequest("A mutation takes a POST.", 405, { Allow: "POST" });
  const exchange = openExchange(host, args);
  return (batch === null ? answerForm(exchange, name) : answerCall(exchange, name, batch)).catch((thrown: unknown) => {
    if (thrown instanceof Response) return thrown;
    throw thrown;
  });
};
