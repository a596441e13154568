import { uneval } from "devalue";
import { keyedValues } from "../pub/isolation.ts";
import type { Handoff, RouteScope } from "../routing/access/session-types.ts";

function literal(value: unknown, what: string): string {
  try {
    return uneval(value);
  } catch (cause) {
    const { path = "" } = cause as { path?: string };
    const advice = "Keep to plain data, Dates, Maps, Sets and BigInts.";
    throw new Error(`${what} cannot be sent to the browser because of the value at "${path}". ${advice}`, { cause });
  }
}

/** A JavaScript expression, safe inside a script element, that hands the browser what its first render needs. */
export function handoffExpression(scope: RouteScope, { session, guest }: Pick<Handoff, "session" | "guest">): string {
  const pubs = keyedValues(scope);
  const fields = Object.keys(pubs).length ? [`pubs:${literal(pubs, "A keyed pub")}`] : [];
  if (session !== undefined) fields.push(`session:${literal(session, "The session")}`);
  if (scope.form) fields.push(`form:${literal(scope.form, "The error of a form's mutation")}`);
  if (guest) fields.push("guest:true");
  const handoff = `globalThis.__layers={${fields.join()}}`;
  if (!scope.form) return handoff;
  // The router must start at the address that was rendered, and a reload must not post the form again.
  return `(history.replaceState(history.state,"",${uneval(scope.form.page)}+location.hash),${handoff})`;
}
