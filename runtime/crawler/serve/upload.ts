import { createHash, timingSafeEqual } from "node:crypto";
import { isPath, MAX_PATH_LENGTH, pagePath } from "./protocol.ts";
import { EndpointError } from "./endpoint-error.ts";

// Digests have one length, so the comparison gives away neither the token's characters nor how many there are.
const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Refuses a request that does not carry the token. */
export function checkToken(request: Request, token: string): void {
  if (!token) throw new EndpointError(403, "This server accepts no snapshots. Give createSnapshotHandler a token.");
  const given = /^Bearer +(.+)$/i.exec(request.headers.get("Authorization") ?? "")?.[1] ?? "";
  if (timingSafeEqual(digest(given), digest(token))) return;
  throw new EndpointError(401, "The snapshot token is missing or wrong.", { "WWW-Authenticate": "Bearer" });
}

/** The page that a request to the endpoint is about. */
export function readPath(url: URL): string {
  const given = url.searchParams.get("path") ?? "";
  // Dot segments may hide a second slash, as in "/.//host".
  const path = isPath(given) ? pagePath(new URL(given, url)) : "";
  if (!isPath(path))
    throw new EndpointError(400, 'Name the page by a path with one leading slash, as in "?path=/about".');
  if (path.length > MAX_PATH_LENGTH)
    throw new EndpointError(414, `A path may have at most ${MAX_PATH_LENGTH} characters.`);
  return path;
}

/** An upload's text. It stops reading at `maxBytes`, whatever length was declared. */
export async function readHtml({ headers, body }: Request, maxBytes: number): Promise<string> {
  if (!/^text\/html\s*(;\s*charset="?utf-8"?)?$/i.test(headers.get("Content-Type") ?? "")) {
    throw new EndpointError(415, "Send the page as Content-Type: text/html; charset=utf-8.");
  }
  const tooLarge = new EndpointError(
    413,
    `The page is over the limit of ${maxBytes} bytes. Raise maxBytes, or trim it.`,
  );
  const declared = Number(headers.get("Content-Length"));
  if (declared > maxBytes) throw tooLarge;
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const reader = body?.getReader();
  let html = "";
  let size = 0;
  try {
    while (reader) {
      const { done, value: chunk } = await reader.read();
      if (done) break;
      size += chunk.byteLength;
      // The rest is left to the server: cancelling may close the connection before the refusal is sent.
      if (size > maxBytes) throw tooLarge;
      html += decoder.decode(chunk, { stream: true });
    }
    html += decoder.decode();
  } catch (error) {
    throw error === tooLarge ? error : new EndpointError(400, "The upload broke off, or is not UTF-8.");
  }
  // A parser repairs anything, so this is the only sign of a page that was cut short.
  if (size < declared || !/<html[\s>]/i.test(html) || !/<\/html>$/i.test(html.trimEnd())) {
    throw new EndpointError(422, "The upload is not a whole document, from <html> to </html>.");
  }
  return html;
}
