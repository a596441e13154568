import { isRedirect } from "../../routing/access/refusal.ts";
import { app, pathAndSearch } from "../../routing/app.ts";
import { currentScope } from "../../pub/scope.ts";
import { BATCH_PARAM, SESSION_HEADER, SESSION_ROUTE } from "../../wire/format.ts";
import type { Endpoint } from "../endpoint.ts";
import type { ServerScope } from "../request-scope.ts";
import { answerBatch } from "./answer-batch.ts";
import { type Exchange, openExchange, wireApp } from "./exchange.ts";
import { readBatch } from "./read-batch.ts";
import { withSessionNews } from "./session-news.ts";
import { readSessionForBrowser } from "./session-route.ts";

async function respondToBatch(exchange: Exchange, text: string): Promise<Response> {
  const { answer, headers } = await answerBatch(exchange, readBatch(text, exchange.args.url));
  return exchange.respond(answer, headers);
}

// Root middleware may send every address elsewhere, say to a language prefix. The session has no such other address.
async function sessionInSpiteOfRedirect(exchange: Exchange): Promise<Response> {
  return exchange.respond(await readSessionForBrowser(), new Headers());
}

/** Answers the browser's batches of `.server` queries and verdicts, and its questions about the session. */
export const batchEndpoint: Endpoint = (host) => async (args, next) => {
  const { request, url } = args;
  const batch = request.method === "GET" && url.search ? url.searchParams.get(BATCH_PARAM) : null;
  if (batch !== null) {
    return respondToBatch(openExchange(host, args), batch).catch((thrown: unknown) => {
      if (thrown instanceof Response) return thrown;
      throw thrown;
    });
  }
  const response = await next();
  if (request.headers.has(SESSION_HEADER))
    return withSessionNews(response, wireApp(host), currentScope() as ServerScope);
  const isAstray = isRedirect(response) && pathAndSearch(url) === `${app.basename}/${SESSION_ROUTE}`;
  return isAstray ? sessionInSpiteOfRedirect(openExchange(host, args)) : response;
};
