import { queryPub, useSnapshot } from "react-layers";

/** The query cache is a pub like any other, so showing it takes one hook. */
export function Cache() {
  const entries = Object.entries(useSnapshot(queryPub).queries).flatMap(([name, byKey]) =>
    Object.entries(byKey).map(([key, { status }]) => `${name} ${key} ${status}`),
  );
  return (
    <details className="cache">
      <summary>In the cache: {entries.length}</summary>
      <ul aria-label="Cache entries">
        {entries.map((entry) => (
          <li key={entry}>
            <code>{entry}</code>
          </li>
        ))}
      </ul>
    </details>
  );
}
