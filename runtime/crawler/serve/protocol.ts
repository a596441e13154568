/** Where the handler takes uploads, unless it is told otherwise. */
export const DEFAULT_ENDPOINT = "/__snapshots";

/** Ends the user agent of the capturing browser, which looks like a crawler but needs the app. */
export const CAPTURE_AGENT = "react-layers-snapshot";

/** The version of the stored record, and of the exchange between the command and the handler. */
export const FORMAT_VERSION = 1;

/** The longest path, with its search, that can have a snapshot. */
export const MAX_PATH_LENGTH = 2048;

/** The handler's answer to a GET of its endpoint. */
export interface Inventory {
  version: number;
  maxBytes: number;
  maxPages: number;
  /** The paths that have a snapshot. */
  pages: string[];
}

/** Whether a token is long enough not to be guessed, and fits in a header. */
export function isUsableToken(token: string): boolean {
  return /^[!-~]{16,}$/.test(token);
}

/** What `isUsableToken` asks for, in words. */
export const TOKEN_RULE = "must be 16 or more ASCII characters with no spaces. Make one with: openssl rand -hex 32";

/** Whether text is an absolute path that no URL parser would take for another host. */
export function isPath(text: string): boolean {
  return /^\/(?![/\\])\P{Cc}*$/u.test(text);
}

/** An address's path and search, spelled so that all spellings of one page are equal. */
export function pagePath(url: URL): string {
  const params = new URLSearchParams(url.search);
  params.sort();
  const path = url.pathname.replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
  return params.size ? `${path}?${params}` : path;
}
