/**
 * The address in a request's `?returnTo=`, if it stays inside the app, and else `otherwise`.
 * It has no basename, so it is ready for `redirect` and `navigate`.
 */
export function safeReturnTo(request: { url: string }, otherwise = "/"): string {
  const base = "http://app.invalid";
  const wanted = new URL(request.url, base).searchParams.get("returnTo") ?? "";
  // Browsers read a backslash as a slash and skip control characters. Dot segments could climb out of a basename.
  if (!/^\/(?!\/)/.test(wanted) || /^[^?#]*(\\|\/(\.|%2e){1,2}([/?#]|$))|\p{Cc}/iu.test(wanted)) return otherwise;
  const { pathname, search, hash } = new URL(wanted, base);
  return pathname + search + hash;
}
