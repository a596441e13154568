import { isStale, liveFlight, now, type Entry } from "./entry.ts";
import { release, schedule, start } from "./flight.ts";

const inUse = /* @__PURE__ */ new Set<Entry>();

/** Told of every entry that goes into or out of use. */
export const usageWatchers = /* @__PURE__ */ new Set<(entry: Entry) => void>();

function onReturn({ type }: Event): void {
  if (globalThis.document?.hidden && type !== "online") return;
  for (const entry of inUse) {
    const { settings, kind } = entry.definition;
    if (kind === "mutation" || !entry.view || liveFlight(entry)) continue;
    if (isStale(entry) && (type === "online" ? settings.refreshOnReconnect : settings.refreshOnFocus)) start(entry);
    // A poll that fell due in a hidden tab runs now.
    else schedule(entry);
  }
}

function listen(method: "addEventListener" | "removeEventListener"): void {
  for (const type of ["focus", "online"]) globalThis[method]?.(type, onReturn);
  globalThis.document?.[method]("visibilitychange", onReturn);
}

/** Puts an entry in use until the returned function is called. `user` hears of its changes. */
export function retain(entry: Entry, user: () => void): () => void {
  if (!inUse.size) listen("addEventListener");
  if (!entry.users) {
    entry.users = new Set();
    entry.usedAt = entry.at ?? now();
    inUse.add(entry);
    schedule(entry);
    for (const watcher of usageWatchers) watcher(entry);
  }
  entry.users.add(user);
  return () => {
    if (!entry.users?.delete(user) || entry.users.size) return;
    entry.users = undefined;
    entry.usedAt = now();
    inUse.delete(entry);
    if (!inUse.size) listen("removeEventListener");
    schedule(entry);
    release(entry);
    for (const watcher of usageWatchers) watcher(entry);
  };
}
