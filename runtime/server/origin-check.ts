const SAFE_METHODS = ["GET", "HEAD", "OPTIONS"];

// In a pattern, `*` stands for one label of the host, and a leading `**` for one or more.
function matchesHost(host: string, pattern: string): boolean {
  const labels = host.split(".").reverse();
  const wanted = pattern.split(".").reverse();
  const isOpenEnded = wanted.at(-1) === "**";
  if (isOpenEnded ? labels.length < wanted.length : labels.length !== wanted.length) return false;
  if (isOpenEnded) wanted.pop();
  return wanted.every((label, index) => labels[index] && (label === "*" || label === labels[index]));
}

/**
 * Whether a page of another site sent this write, by the rule that React Router has for a page's action. A caller that
 * is no browser sends no `Origin`, and passes. `allowedOrigins` is asked only about an origin other than the app's.
 */
export function isForeignWrite(request: Request, url: URL, allowedOrigins: () => readonly string[]): boolean {
  if (SAFE_METHODS.includes(request.method)) return false;
  const header = request.headers.get("Origin");
  if (header === null || header === url.origin) return false;
  // A sandboxed frame and a redirect across sites send "null", which a pattern may name.
  if (header !== "null" && !URL.canParse(header)) return true;
  const sender = header === "null" ? undefined : new URL(header);
  if (sender?.origin === url.origin) return false;
  return !allowedOrigins().some((pattern) => matchesHost(sender?.host ?? header, pattern));
}

/** The answer to such a write. `report` gets the reason, for the server's log. */
export function refuseForeignWrite(request: Request, url: URL, report: (error: Error) => void): Response {
  const sender = JSON.stringify(request.headers.get("Origin"));
  const advice = "If that is a site of yours, or this app behind a proxy, add its host to allowedActionOrigins.";
  report(
    new Error(`${request.method} ${url.pathname} was refused: its Origin is ${sender}, not ${url.origin}. ${advice}`),
  );
  return new Response("Bad Request", { status: 400 });
}
