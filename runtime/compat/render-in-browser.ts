// react-dom's browser() is the public way to get this marker. It came with 19.3, so importing it would fail on the older
// versions that we support, and the query layer also runs where there is no react-dom.
import { use, version } from "react";

/** What react-dom's `browser(reason)` gives. */
export function browserMarker(reason: string): object {
  return { $$typeof: Symbol.for("react.recoverable"), _reason: reason };
}

/**
 * In a server render, makes the nearest Suspense boundary send its fallback and leave its content to the browser. React
 * before 19.3 does so too, but reports an error.
 */
export function renderInBrowser(reason: string): never {
  const knowsMarker = !/^19\.[0-2]\./.test(version);
  // eslint-disable-next-line react-hooks/rules-of-hooks -- use() may be called anywhere in a render
  if (knowsMarker) use(browserMarker(reason) as never);
  throw new Error(reason);
}
