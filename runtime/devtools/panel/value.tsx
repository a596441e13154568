import { type ReactNode, useState } from "react";
import { fieldsOf, preview } from "../preview.ts";

const PAGE = 50;

function Fields({ of }: { of: unknown }): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  const fields = fieldsOf(of, limit + 1);
  return (
    <div className="fields">
      {fields.slice(0, limit).map(([label, value], index) => (
        <Value key={index} label={label} value={value} />
      ))}
      {fields.length > limit && <button onClick={() => setLimit(limit * 2)}>Show more</button>}
    </div>
  );
}

/** Any value, as text. Only the levels that are opened are read, so large and circular data is fine. */
export function Value({ label, value }: { label: string; value: unknown }): ReactNode {
  const [open, setOpen] = useState(false);
  const line = (
    <>
      <span className="label">{label}:</span> {preview(value)}
    </>
  );
  const isCutShort = typeof value === "string" && preview(value) !== JSON.stringify(value);
  if (!isCutShort && !fieldsOf(value, 1).length) return <div className="code leaf">{line}</div>;
  return (
    <details className="code" open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{line}</summary>
      {open && (isCutShort ? <div className="fields text">{value}</div> : <Fields of={value} />)}
    </details>
  );
}
