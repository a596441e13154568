import type { ReactNode } from "react";
import { dropEntry, type EntryInfo, listEntries, refreshEntry, subscribeToEntries } from "../../query/devtools-port.ts";
import { ago, type TabProps, useLive } from "./tab.ts";
import { Value } from "./value.tsx";

const MAX_SHOWN = 100;
const TONES = { PENDING: "wait", FULFILLED: "good", REJECTED: "bad" };

function Entry({ entry }: { entry: EntryInfo }): ReactNode {
  const { id, name, kind, key, status, refreshing, stale, age, tags, payload, error, inUse } = entry;
  const title = `${name} ${key}`.trim();
  const hasPayload = age !== undefined;
  const notes = [
    kind === "mutation" ? kind : hasPayload && (stale ? "stale" : "fresh"),
    hasPayload && ago(age),
    inUse ? "in use" : "unused",
  ];
  return (
    <li className="card" aria-label={title}>
      <div className="row">
        <span className="grow">
          <b>{name}</b> <code className="faint">{key}</code>
        </span>{" "}
        {kind !== "mutation" && (
          <button aria-label={`Refresh ${title}`} onClick={() => refreshEntry(id)}>
            Refresh
          </button>
        )}{" "}
        <button
          aria-label={`Drop ${title}`}
          onClick={({ currentTarget }) => {
            // The button goes with its entry, and the keyboard must not fall out of the panel.
            currentTarget.closest<HTMLElement>("[role=tabpanel]")!.focus({ preventScroll: true });
            dropEntry(id);
          }}
        >
          Drop
        </button>
      </div>
      <div className="row">
        <span className={`chip ${TONES[status]}`}>{status}</span>{" "}
        {refreshing && <span className="chip wait">refreshing</span>}{" "}
        <span className="faint">{notes.filter(Boolean).join(" · ")}</span>{" "}
        {tags.map((tag, index) => (
          <code key={index} className="chip" title="Tag">
            {tag}
          </code>
        ))}
      </div>
      {status === "REJECTED" && <Value label="error" value={error} />}
      {hasPayload && <Value label="payload" value={payload} />}
    </li>
  );
}

/** Every entry of every query pub. */
export function QueriesTab({ fits }: TabProps): ReactNode {
  useLive(subscribeToEntries);
  const all = listEntries();
  const entries = all.filter(({ name, key, status, tags }) => fits(name, key, status, ...tags));
  if (!entries.length) return <p className="faint">{all.length ? "No entry matches." : "Nothing is cached yet."}</p>;
  return (
    <>
      <ul>
        {entries.slice(0, MAX_SHOWN).map((entry) => (
          <Entry key={entry.id} entry={entry} />
        ))}
      </ul>
      {entries.length > MAX_SHOWN && <p className="faint">{entries.length - MAX_SHOWN} more. Filter to see them.</p>}
    </>
  );
}
