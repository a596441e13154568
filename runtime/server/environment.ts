export { isPrerendering } from "../compat/prerendering.ts";

/** Whether errors must be masked. Only a server that says it is in development shows them. */
export function isProduction(): boolean {
  return (import.meta as { env?: { PROD?: boolean } }).env?.PROD ?? process.env.NODE_ENV !== "development";
}
