import { uneval } from "devalue";
import { keyedValues } from "../pub/isolation.ts";
import type { Scope } from "../pub/scope.ts";
import type { Handoff } from "../routing/access/session.ts";

function literal(value: unknown, what: string): string {
  try {
    return uneval(value);
  } catch (cause) {
    const { path = "" } = cause as { path?: string };
    const advice = "Keep to plain data, Dates, Maps, Sets and BigInts.";
    throw new Error(`${what} cannot be sent to the browser because of the value at "${path}". ${advice}`, { cause });
  }
}

/** A JavaScript expression, safe inside a script element, that hands the session and the keyed pubs to the browser. */
export function handoffExpression(scope: Scope, { session, guest }: Omit<Handoff, "pubs">): string {
  const pubs = keyedValues(scope);
  const fields = Object.keys(pubs).length ? [`pubs:${literal(pubs, "A keyed pub")}`] : [];
  if (session !== undefined) fields.push(`session:${literal(session, "The session")}`);
  if (guest) fields.push("guest:true");
  return `globalThis.__layers={${fields.join()}}`;
}
