import { data } from "react-router";

/** How many bytes a mutation's body may have, unless its `maxBytes` says otherwise. */
export const MAX_BYTES = 1_048_576;

/** How many fields an input may have. Outside a form, each value that holds no others is one field. */
export const MAX_FIELDS = 1000;

/** How many keys the path to a value may have. */
export const MAX_LEVELS = 20;

/** Answers bad input with a 4xx whose data is the message. */
export function refuseInput(status: 400 | 413 | 415, message: string): never {
  throw data(message, { status });
}

/** Quotes a sender's text for a message, cut to a length that can be read. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

/** Refuses an input that has too many fields. */
export function checkFieldCount(count: number): void {
  if (count > MAX_FIELDS) refuseInput(413, "The input has more than 1,000 fields. Send it in parts, or as a file.");
}

/** Refuses a path that is too deep, or that would reach a prototype if the app merged the input into an object. */
export function checkPath(path: readonly string[]): void {
  if (path.length > MAX_LEVELS) {
    refuseInput(400, `The field ${quote(path.join("."))} is more than ${MAX_LEVELS} levels deep. Flatten the input.`);
  }
  const key = prototypeKeyIn(path);
  if (key) refuseInput(400, `The field ${quote(path.join("."))} uses the forbidden name ${key}. Rename it.`);
}

/** The part of a path that leads to a prototype, if there is one. */
export function prototypeKeyIn(path: readonly string[]): string | undefined {
  if (path.includes("__proto__")) return "__proto__";
  if (path.some((key, level) => key === "prototype" && path[level - 1] === "constructor"))
    return "constructor.prototype";
}
