import type { ReactNode } from "react";
import { snapshot } from "../../pub/index.ts";
import { type LogItem, record, subscribeToRecord, touch } from "../record.ts";
import { ago, type TabProps, useLive } from "./tab.ts";
import { Value } from "./value.tsx";

function Change({ item: { action, at, writes, count } }: { item: LogItem }): ReactNode {
  return (
    <li className="card">
      <div className="row">
        <span className="grow">{action === undefined ? <i className="faint">no action</i> : <b>{action}</b>}</span>{" "}
        <span className="faint">{ago(Date.now() - at)}</span>
      </div>
      {writes.map(({ path, before, after }, index) => (
        <div key={index} className="code">
          <span className="label">{path}:</span> <span className="faint">{before} →</span> {after}
        </div>
      ))}
      {count > writes.length && <div className="faint">and {count - writes.length} more</div>}
    </li>
  );
}

function clearLog(): void {
  record.log = [];
  touch();
}

/** The keyed pubs, and the log of their changes. */
export function PubsTab({ fits }: TabProps): ReactNode {
  useLive(subscribeToRecord);
  const pubs = [...record.pubs].filter(([key]) => fits(key));
  const log = record.log.filter(({ action = "", writes }) => fits(action, ...writes.map(({ path }) => path)));
  return (
    <>
      <h2>Keyed pubs</h2>
      {pubs.map(([key, pub]) => (
        <Value key={key} label={key} value={snapshot(pub)} />
      ))}
      {!pubs.length && (
        <p className="faint">
          None. A pub shows here if it has a key: <code>{'createPub(initial, { key: "cart" })'}</code>
        </p>
      )}
      <div className="row">
        <h2 className="grow">Changes</h2>
        <button onClick={clearLog}>Clear</button>
      </div>
      {log.length ? (
        <ol aria-label="Changes">
          {log.map((item) => (
            <Change key={item.id} item={item} />
          ))}
        </ol>
      ) : (
        <p className="faint">None.</p>
      )}
    </>
  );
}
