// A form's fields as an input, for an optimistic edit. The schema is on the server, so each control's type decides.
import type { Control } from "./form-element.ts";

type Holder = Record<string, unknown>;

function guessValue(value: FormDataEntryValue, type: string | undefined): unknown {
  if (typeof value !== "string") return value.name ? value : undefined;
  if (type === "number" || type === "range") return value ? Number(value) : undefined;
  if (type === "date") return value ? new Date(value) : undefined;
  if (type === "datetime-local") return value ? new Date(`${value}Z`) : undefined;
  return value;
}

function guessField(values: FormDataEntryValue[], controls: Control[]): unknown {
  const checkboxes = controls.filter(({ type }) => type === "checkbox") as HTMLInputElement[];
  const [checkbox] = checkboxes;
  if (checkboxes.length === 1 && /^(on|true)$/.test(checkbox!.value)) return values.includes(checkbox!.value);

  const [first] = controls;
  const isOneOfSeveral = first?.type === "radio" || first?.type === "submit";
  const isMultiple = !!first && "multiple" in first && first.multiple;
  const isList = isMultiple || !!checkbox || values.length > 1 || (controls.length > 1 && !isOneOfSeveral);
  const guesses = values.map((value) => guessValue(value, first?.type));
  return isList ? guesses.filter((guess) => guess !== undefined) : guesses[0];
}

function setAtPath(input: Holder, keys: string[], value: unknown): void {
  let holder = input;
  for (const [index, key] of keys.slice(0, -1).entries()) {
    const isNextAnIndex = /^\d+$/.test(keys[index + 1]!);
    if (typeof holder[key] !== "object") holder[key] = isNextAnIndex ? [] : {};
    holder = holder[key] as Holder;
  }
  holder[keys.at(-1)!] = value;
}

/** The input that these fields most likely stand for. Without their controls, every value stays text. */
export function guessInput(fields: FormData, controls: Control[] = []): unknown {
  const input: Holder = {};
  for (const name of new Set([...fields.keys(), ...controls.map((control) => control.name)])) {
    const keys = name.split(".");
    if (keys.some((key) => key in Object.prototype)) continue;
    const ownControls = controls.filter((control) => control.name === name);
    setAtPath(input, keys, guessField(fields.getAll(name), ownControls));
  }
  return input;
}
