// `<ScrollRestoration>` restores a document's position from an inline script, and tells neither the router nor us. A
// page that renders later than that must look the position up where the script did.

/** The position that was stored for a location when its document was left. It knows only the default `storageKey`. */
export function storedScrollPosition(key: string): number | undefined {
  try {
    return JSON.parse(sessionStorage.getItem("react-router-scroll-positions")!)[key];
  } catch {
    return undefined;
  }
}
