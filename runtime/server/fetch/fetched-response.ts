/** Rejects as soon as the signal aborts, as a fetch does whether or not the other side listens. */
export function untilAborted<Result>(work: Result | Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    void Promise.resolve(work)
      .then(resolve, reject)
      .then(() => signal.removeEventListener("abort", abort));
  });
}

type Body = ReadableStream<Uint8Array>;

// It reads only when it is read, so a body that nobody wants costs nothing and leaves no listener on the signal.
function abortable(body: Body, signal: AbortSignal): Body {
  const reader = body.getReader();
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      try {
        const { done, value } = await untilAborted(reader.read(), signal);
        if (done) controller.close();
        else controller.enqueue(value);
      } catch (cause) {
        reader.cancel(cause).catch(() => {});
        throw signal.aborted ? signal.reason : new TypeError("The response's body broke off.", { cause });
      }
    },
    cancel: (reason) => reader.cancel(reason),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

// `DecompressionStream` knows Brotli only in the newest runtimes.
function decodeBrotli(body: Body): Body {
  return new ReadableStream({
    async pull(controller) {
      const { brotliDecompressSync } = await import("node:zlib");
      controller.enqueue(brotliDecompressSync(await new Response(body).arrayBuffer()));
      controller.close();
    },
  });
}

const decodeWith = (format: CompressionFormat) => (body: Body) =>
  body.pipeThrough(new DecompressionStream(format) as ReadableWritablePair<Uint8Array, Uint8Array>);

const DECODERS = new Map<string, (body: Body) => Body>([
  ["gzip", decodeWith("gzip")],
  ["x-gzip", decodeWith("gzip")],
  ["deflate", decodeWith("deflate")],
  ["br", decodeBrotli],
]);

/** The body without its `Content-Encoding`, or undefined if it has none that can be undone. */
function decodedBody({ body, headers, url }: Response): Body | undefined {
  const encodings = headers.get("Content-Encoding");
  // A response with an address came from the network, whose `fetch` decodes the body but leaves the header.
  if (!body || !encodings || url) return undefined;
  const decoders = encodings.split(",").map((name) => DECODERS.get(name.trim().toLowerCase()));
  if (decoders.includes(undefined)) return undefined;
  return decoders.reduceRight<Body>((encoded, decode) => decode!(encoded), body);
}

/** Lets go of a body that nobody will read. */
export function discardBody({ body }: Response): void {
  body?.cancel().catch(() => {});
}

/** Sets the fields that only `fetch` can give a response, on its clones too. */
export function withFetchFields(response: Response, url: string, redirected: boolean): Response {
  const clone = (): Response => withFetchFields(Response.prototype.clone.call(response), url, redirected);
  return Object.defineProperties(response, {
    url: { value: url, configurable: true },
    redirected: { value: redirected, configurable: true },
    clone: { value: clone, configurable: true },
  });
}

/** What a handler answered in process, as it would have come out of a connection. */
export function asReceived(answer: Response, method: string, signal: AbortSignal): Response {
  if (answer.type === "error") throw new TypeError("The handler answered with Response.error().");
  if (method === "HEAD") discardBody(answer);
  if (method === "HEAD" || !answer.body) return new Response(null, answer);
  const decoded = decodedBody(answer);
  const response = new Response(abortable(decoded ?? answer.body, signal), answer);
  // A loader may hand this response on, and then these headers would describe another body.
  if (decoded) for (const name of ["Content-Encoding", "Content-Length"]) response.headers.delete(name);
  return response;
}
