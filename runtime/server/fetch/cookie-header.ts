function splitPair(text: string): [name: string, value: string] {
  const [name = "", ...value] = text.split("=");
  return [name.trim(), value.join("=").trim()];
}

interface SetCookie {
  name: string;
  value: string;
  path: string;
  isExpired: boolean;
}

function readSetCookie(header: string, setAt: string): SetCookie {
  const [pair = "", ...rest] = header.split(";");
  const [name, value] = splitPair(pair);
  const attributes = new Map(rest.map(splitPair).map(([key, text]) => [key.toLowerCase(), text]));
  const maxAge = attributes.get("max-age");
  const isExpired = maxAge ? Number(maxAge) <= 0 : Date.parse(attributes.get("expires") ?? "") <= Date.now();
  const givenPath = attributes.get("path");
  const path = givenPath?.startsWith("/") ? givenPath : setAt.slice(0, setAt.lastIndexOf("/")) || "/";
  return { name, value, path, isExpired };
}

function appliesTo({ path }: SetCookie, pathname: string): boolean {
  return pathname === path || pathname.startsWith(path.endsWith("/") ? path : `${path}/`);
}

/** A `Set-Cookie` value of a redirect, with the path that answered so. */
export interface RedirectCookie {
  header: string;
  setAt: string;
}

/** The `Cookie` header that a browser would send to `pathname` after these redirects, or null if none is left. */
export function cookieHeaderAfter(
  sent: string | null,
  set: readonly RedirectCookie[],
  pathname: string,
): string | null {
  let pairs = sent ? sent.split(";").map((pair) => pair.trim()) : [];
  for (const { header, setAt } of set) {
    const cookie = readSetCookie(header, setAt);
    if (!appliesTo(cookie, pathname)) continue;
    pairs = pairs.filter((pair) => splitPair(pair)[0] !== cookie.name);
    if (!cookie.isExpired) pairs.push(`${cookie.name}=${cookie.value}`);
  }
  return pairs.join("; ") || null;
}
