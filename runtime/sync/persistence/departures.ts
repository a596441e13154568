// Which signed-in people this tab has seen leave, so that what they have stored can go too.
import { visitorNumber, knownSession } from "../../routing/access/visitor.ts";
import { readNote, writeNote } from "./notes.ts";
import { hasId, onSession, ownerOf } from "./owner.ts";
import { keyPrefixOf } from "./pub-record.ts";

const KEY = "react-layers:visitor";
const FORMAT = "react-layers/visitor/1";

/** Those who have left this tab and not come back. A pub whose module loads later still has their records to remove. */
export const departed = /* @__PURE__ */ new Set<string>();

let isWatching = false;

/** The browser's own stores can be searched, so this also finds the records of pubs whose code has not loaded. */
function sweep(owner: string): void {
  for (const area of ["localStorage", "sessionStorage"] as const) {
    try {
      const keys = Object.keys(window[area]).filter((key) => key.startsWith(keyPrefixOf(owner)));
      for (const key of keys) window[area].removeItem(key);
    } catch {
      // A blocked store holds nothing of theirs.
    }
  }
}

/** A page from the history may be an old one, and a link from another site may have come without the cookie. */
function mayMistakeVisitor(): boolean {
  const [{ type } = { type: "" }] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return type === "back_forward" || (type === "navigate" && !document.referrer.startsWith(`${location.origin}/`));
}

/** Starts to keep `departed`. The tab's last owner is noted, since signing out by a plain form loads a new document. */
export function watchDepartures(): void {
  if (isWatching) return;
  isWatching = true;
  let owner = readNote<{ owner: string }>("sessionStorage", KEY, FORMAT)?.owner;
  if (!visitorNumber() && mayMistakeVisitor()) owner = undefined;
  const check = (): void => {
    const session = knownSession();
    if (session === undefined || ownerOf(session) === owner) return;
    if (typeof owner === "string" && hasId(owner)) {
      departed.add(owner);
      sweep(owner);
    }
    owner = ownerOf(session);
    departed.delete(owner);
    writeNote("sessionStorage", KEY, FORMAT, { owner: hasId(owner) ? owner : undefined });
  };
  check();
  onSession(check);
}
