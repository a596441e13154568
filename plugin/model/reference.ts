import { flag, isRecord, rule } from "../../runtime/routing/config/fields.ts";
import { CODE_KEYS, type Dialect, type Rule } from "../../runtime/routing/config/types.ts";

/** Splits a reference into its file, with forward slashes, and its export. */
export function parseReference(reference: string): { file: string; name: string } {
  const [, file = reference, name = "default"] = /^(.+)#([^#/\\]+)$/.exec(reference) ?? [];
  return { file: file.replaceAll("\\", "/"), name };
}

/** Whether React Router keeps a file from the browser. */
export function isServerFile(file: string): boolean {
  return /\.server(\.[cm]?[jt]sx?)?$|(^|\/)\.server(\/|$)/.test(file);
}

const EXAMPLE = 'a reference such as "./file.ts" or "./file.ts#name"';
const isReference = (value: unknown): boolean => typeof value === "string" && /^[^#\0][^\0]*(?<!#)$/.test(value);
const one = rule(`${EXAMPLE}, not the code itself`, isReference);
const many = rule(`${EXAMPLE}, or a list of them`, (value) => [value].flat().every(isReference));
const query = rule(`${EXAMPLE}, or a map of them`, (value) => {
  const parts = isRecord(value) ? Object.entries(value) : [["query", value] as const];
  return parts.length > 0 && parts.every(([key, part]) => key && key !== "__proto__" && isReference(part));
});

const mutations = rule('a map such as { rename: "./file.server.ts#rename" }', isRecord);

const all = Object.fromEntries([...CODE_KEYS, "session", "handler", "bus"].map((key): [string, Rule] => [key, one]));

/** The config as `defineRoutes` takes it, where code is named by reference. */
export const byReference: Dialect = {
  code: { ...(all as Dialect["code"]), query, mutations, live: flag, middleware: many, clientMiddleware: many },
  plainName: ({ file, name, id }) => (typeof file === "string" && name === undefined ? String(id ?? file) : undefined),
  plainKeys: ["file", "id"],
};
