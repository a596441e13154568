import { refuseInput } from "../../../wire/input-limits.ts";

function refuseSize(maxBytes: number): never {
  const limit = maxBytes.toLocaleString("en-US");
  refuseInput(413, `The body is larger than ${limit} bytes. Send less, or raise the mutation's maxBytes.`);
}

function refuseBrokenOff(): never {
  refuseInput(400, "The body broke off before its end. Send it again.");
}

/** Reads a request's body, and stops with a 413 at the first chunk past the limit, whatever Content-Length says. */
export async function readBody(request: Request, maxBytes: number): Promise<Blob> {
  if (Number(request.headers.get("Content-Length")) > maxBytes) refuseSize(maxBytes);
  if (!request.body) return new Blob();
  const reader = request.body.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(refuseBrokenOff);
      if (done) return new Blob(chunks);
      size += value.byteLength;
      if (size > maxBytes) refuseSize(maxBytes);
      chunks.push(value);
    }
  } finally {
    // Cancelling would make Node's adapters destroy the socket, and the sender would never see the 413.
    reader.releaseLock();
  }
}

// Past this, a sender waits for the server to close the connection.
const MAX_DISCARDED_BYTES = 104_857_600;

/**
 * Reads what is left of a body, and keeps none of it. A browser looks at no answer before it has sent the whole body,
 * so without this the refusal of a large upload would show only when the connection times out.
 */
export async function discardBody({ body }: Request): Promise<void> {
  if (!body || body.locked) return;
  try {
    const reader = body.getReader();
    for (let size = 0; size <= MAX_DISCARDED_BYTES;) {
      const { done, value } = await reader.read();
      if (done) return;
      size += value.byteLength;
    }
  } catch {
    // The sender has gone, or this server ends a request's body with its response.
  }
}
