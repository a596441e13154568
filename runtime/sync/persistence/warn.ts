const said = /* @__PURE__ */ new Set<string>();

/** Tells the console, once for each message, of a trouble that the app lives through. */
export function warnOnce(message: string, ...causes: unknown[]): void {
  if (!said.has(message)) console.warn(message, ...causes);
  said.add(message);
}

/** Says why nothing is stored for a visitor who is signed in. */
export function warnOfMissingId(): void {
  warnOnce("Nothing is stored for this visitor, who cannot be told from the next one. Give the session an id.");
}
