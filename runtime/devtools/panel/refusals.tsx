import type { ReactNode } from "react";
import type { Refusal } from "../protocol.ts";
import { ago } from "./tab.ts";

/** Roles of which one is enough, in words. */
export function anyOf(roles: readonly string[]): string {
  return roles.join(" or ");
}

function Reason({ refusal }: { refusal: Refusal }): ReactNode {
  const { side, at, path, mutation, by, needed, held, sentTo } = refusal;
  const visitor = !held ? "was a guest" : held.length ? `had ${held.join(", ")}` : "had no roles";
  const need = { roles: anyOf(needed), signedIn: "a session", allow: "a yes from allow" }[by];
  return (
    <p className="refusal">
      {mutation && (
        <>
          The mutation <b>{mutation}</b> at{" "}
        </>
      )}
      <code>{path}</code> needs <b>{need}</b>, and the visitor {visitor}. The {side}’s guard{" "}
      {sentTo ? (
        <>
          sent them to <code>{sentTo}</code>
        </>
      ) : (
        "answered 403"
      )}
      . <span className="faint">{ago(Date.now() - at)}</span>
    </p>
  );
}

/** Why the last visitor was refused, and those before them. The list is newest first. */
export function Refusals({ refusals: [last, ...earlier] }: { refusals: readonly Refusal[] }): ReactNode {
  return (
    <>
      <h2>Last refusal</h2>
      {last ? <Reason refusal={last} /> : <p className="faint">No guard has refused anyone yet.</p>}
      {earlier.length > 0 && (
        <details>
          <summary className="faint">{earlier.length} earlier</summary>
          {earlier.map((refusal, index) => (
            <Reason key={index} refusal={refusal} />
          ))}
        </details>
      )}
    </>
  );
}
