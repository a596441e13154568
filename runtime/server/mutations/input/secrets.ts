import type { Issues } from "../../../routing/forms/fields/issues.ts";
import { isSecret } from "../../../wire/input-secrets.ts";

/** What a form's fields held, by name. It has no prototype, so any name can be looked up. */
export type Typed = Record<string, string[]>;

/** A value that must not be sent back, and the dotted path at which it came. */
export type Secret = [path: string, text: string];

/** The text of a form that may be shown again: no files and no secrets. */
export function typedIn(entries: [string, string | File][]): Typed {
  const typed: Typed = Object.create(null);
  for (const [name, value] of entries) {
    // A browser drops carriage returns when it parses HTML, so with them hydration would find other text.
    if (typeof value === "string" && !isSecret(name)) (typed[name] ??= []).push(value.replace(/\r\n?/g, "\n"));
  }
  return typed;
}

/** The secrets among named values, at any depth. */
export function secretsIn(entries: Iterable<[unknown, unknown]>, parent = ""): Secret[] {
  return [...entries].flatMap(([key, value]): Secret[] => {
    const path = [parent, typeof key === "object" ? "" : String(key)].filter(Boolean).join(".");
    if (value instanceof Map) return secretsIn(value, path);
    if (typeof value === "object" && value) {
      return secretsIn(Object.entries(value instanceof Set ? [...value] : value), path);
    }
    return isSecret(path) && value !== "" && value !== undefined && value !== null ? [[path, String(value)]] : [];
  });
}

// Valibot ends a message with `but received "x"` or `: Received "x"`. ArkType ends it with `(was "x")`, or starts a list
// of problems with `("x") must be...`. Both may shorten or escape the value, so the whole phrase goes.
function withoutReceived(message: string): string {
  return message.replace(/( but received|: Received| \(was) .*/s, "").replace(/(^| )\(.*\)(?= must be\.\.\.)/s, "");
}

function withoutText(message: string, text: string): string {
  if (text.length > message.length) return message;
  const masked = message.replaceAll(JSON.stringify(text), "…").replaceAll(`"${text}"`, "…");
  // The password "short" is not echoed by "Too short", and masking the word would give it away.
  return /^(.{1,3}|[a-z]{1,8})$/i.test(text) ? masked : masked.replaceAll(text, "…");
}

// Each message is searched for its own field's secret and for so many others, or a form of secrets would take seconds.
const MAX_SEARCHED = 20;

/** Takes the values of secret fields out of issue messages, also out of those about an object that holds one. */
export function hideSecrets(issues: Issues, secrets: Secret[]): Issues {
  const byPath = new Map(secrets);
  const searched = secrets.slice(0, MAX_SEARCHED).map(([, text]) => text);
  const hidden = Object.entries(issues).map(([path, message]) => {
    // ArkType prints a whole object, with its keys, when a rule about that object fails.
    const isAboutSecret = isSecret(path) || (secrets.length > 0 && isSecret(message));
    const texts = byPath.has(path) ? [byPath.get(path)!, ...searched] : searched;
    const masked = texts.reduce(withoutText, message);
    return [path, isAboutSecret ? withoutReceived(masked) : masked];
  });
  return Object.fromEntries(hidden);
}
