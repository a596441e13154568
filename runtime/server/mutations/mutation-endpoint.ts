import { BATCH_PARAM, MUTATION_PARAM } from "../../wire/format.ts";
import type { Endpoint, EndpointHost } from "../endpoint.ts";
import { openExchange } from "../wire/exchange.ts";
import { badRequest } from "../wire/read-batch.ts";
import type { ChainArgs } from "../wire/run-chain.ts";
import { answerScript } from "./answer-script.ts";
import { answerForm, pageOfForm, seeOther } from "./answer-form.ts";
import { discardBody } from "./input/read-body.ts";

async function answerMutation(host: EndpointHost, args: ChainArgs, name: string): Promise<Response> {
  const { request, url } = args;
  const batch = url.searchParams.get(BATCH_PARAM);
  // Without JavaScript a form's address stays in the address bar after a failure, where it can be opened or shared.
  if (["GET", "HEAD"].includes(request.method) && batch === null) return seeOther(pageOfForm(url));
  if (request.method !== "POST") return badRequest("A mutation takes a POST.", 405, { Allow: "POST" });
  const exchange = openExchange(host, args);
  return batch === null ? answerForm(exchange, name) : answerScript(exchange, name, batch);
}

/** Answers the calls and the forms of named mutations. The origin has been checked by then. */
export const mutationEndpoint: Endpoint = (host) => (args, next) => {
  const name = args.url.search ? args.url.searchParams.get(MUTATION_PARAM) : null;
  if (name === null) return next();
  return answerMutation(host, args, name)
    .catch((thrown: unknown) => {
      if (thrown instanceof Response) return thrown;
      throw thrown;
    })
    .finally(() => void discardBody(args.request));
};
