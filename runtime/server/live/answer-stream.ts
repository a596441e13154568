import { statusOf } from "../../compat/thrown-response.ts";
import { MAX_REQUEST_BYTES, MAX_WATCHES, type Watch } from "../../sync/live/format.ts";
import { readBody } from "../mutations/input/read-body.ts";
import { runInScope } from "../request-scope.ts";
import type { Exchange } from "../wire/exchange.ts";
import { badRequest, readCall } from "../wire/read-batch.ts";
import type { ChainArgs } from "../wire/run-chain.ts";
import { checkWatches } from "./check-watches.ts";
import { listenToBus, liveProcess } from "./live-process.ts";
import { endsWithin } from "./timers.ts";

// A stream that opens before the bus is heard has to open again afterwards.
const LONGEST_WAIT_FOR_BUS_MS = 1000;

const STREAM_HEADERS = {
  "Content-Type": "text/event-stream",
  // Without these two, a compressing server and nginx would hold the events back.
  "Cache-Control": "private, no-store, no-transform",
  "X-Accel-Buffering": "no",
  // A server that is closing would wait for the idle connection, and the browser would open its next stream on it.
  Connection: "close",
};

async function readWatches({ request, url }: ChainArgs): Promise<Watch[]> {
  let given: unknown;
  try {
    given = JSON.parse(await (await readBody(request, MAX_REQUEST_BYTES)).text());
  } catch (thrown) {
    if (statusOf(thrown) === 413) throw badRequest(`A stream's request may have ${MAX_REQUEST_BYTES} bytes.`, 413);
  }
  if (!Array.isArray(given) || !given.length) throw badRequest("A stream's request needs a list of entries, as JSON.");
  if (given.length > MAX_WATCHES) throw badRequest(`One stream may watch ${MAX_WATCHES} entries at most.`, 413);
  return given.map((one) => ({ ...readCall(one, url), stamp: typeof one.stamp === "string" ? one.stamp : undefined }));
}

function refuseIfFull(): void {
  if (liveProcess().streams.hasRoom()) return;
  throw badRequest("This server takes no more streams for now.", 503, { "Retry-After": "10", Connection: "close" });
}

/** Answers the request that opens a stream. It throws the response to one that is malformed or one too many. */
export async function answerStream(exchange: Exchange): Promise<Response> {
  const { hub, streams } = liveProcess();
  const { signal } = exchange.args.request;
  refuseIfFull();
  const watches = await readWatches(exchange.args);
  await endsWithin(LONGEST_WAIT_FOR_BUS_MS, listenToBus());
  const { checked, cookies } = await checkWatches(exchange, hub, watches);
  refuseIfFull();

  // Timers that began in the request's scope would keep all of it in memory.
  const stream = runInScope(undefined, () => streams.open(checked));
  if (signal.aborted) stream.end();
  else signal.addEventListener("abort", stream.end.bind(stream));
  const headers = new Headers(STREAM_HEADERS);
  for (const cookie of cookies) headers.append("Set-Cookie", cookie);
  return new Response(stream.body, { headers });
}
