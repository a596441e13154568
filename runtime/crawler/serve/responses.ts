import { createHash } from "node:crypto";
import type { StoredPage } from "./store.ts";

// Styles, images and fonts load, since search engines judge the page as it is drawn.
const POLICY = [
  "default-src 'none'",
  "script-src 'none'",
  "style-src * 'unsafe-inline'",
  "img-src * data:",
  "font-src * data:",
  "media-src *",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** A stored page, as a crawler gets it. */
export function storedPageResponse(request: Request, { html }: StoredPage): Response {
  const tag = `"${createHash("sha256").update(html).digest("base64url")}"`;
  const headers = new Headers({
    // Many shared caches ignore Vary, and would hand this page to people.
    "Cache-Control": "private, no-cache",
    "Content-Security-Policy": POLICY,
    ETag: tag,
    Vary: "User-Agent",
    "X-Content-Type-Options": "nosniff",
  });
  if (request.headers.get("If-None-Match")?.includes(tag)) return new Response(null, { status: 304, headers });
  headers.set("Content-Type", "text/html; charset=utf-8");
  headers.set("Content-Length", String(Buffer.byteLength(html)));
  return new Response(request.method === "HEAD" ? null : html, { headers });
}

/** Tells caches that the app's HTML is not for every user agent. Assets are the same for all, and stay as they are. */
export function varyByAgent(response: Response, path: string): Response {
  const type = response.headers.get("Content-Type");
  // A 304 seldom names a type, and a Vary of its own replaces the one that a cache holds.
  const mayBePage = type ? /^text\/html\b/i.test(type) : response.status === 304 && !/\.(?!html?$)\w+$/.test(path);
  if (!mayBePage || /(^|,)\s*(user-agent|\*)\s*(,|$)/i.test(response.headers.get("Vary") ?? "")) return response;
  // The headers of a fetched response cannot be changed.
  const copy = new Response(response.body, response);
  copy.headers.append("Vary", "User-Agent");
  return copy;
}
