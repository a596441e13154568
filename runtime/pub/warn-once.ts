const said = /* @__PURE__ */ new Set<string>();

/** Tells the console, once for each message, of a trouble that the app lives through. */
export function warnOnce(message: string, ...causes: unknown[]): void {
  if (!said.has(message)) console.warn(message, ...causes);
  said.add(message);
}
