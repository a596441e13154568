// What a mutation's form does with its element, once JavaScript has taken over.
import type { FieldProps } from "./field-props.ts";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function controlsOf(form: HTMLFormElement): Control[] {
  // A field that is named "elements" takes the place of the form's own property.
  const elements: HTMLFormControlsCollection = Reflect.get(HTMLFormElement.prototype, "elements", form);
  return [...(elements as Iterable<Control>)].filter(({ name }) => name);
}

/** Moves the focus to the first field that has an issue, at its own path or at one above or below it. */
export function focusFirstIssue(form: HTMLFormElement, paths: readonly string[]): void {
  const isAbout = (name: string) => (path: string) => `${name}.`.startsWith(`${path}.`) || path.startsWith(`${name}.`);
  const fields = controlsOf(form).filter(({ type, disabled }) => type !== "hidden" && !disabled);
  fields.find(({ name }) => paths.some(isAbout(name)))?.focus();
}

/** Resets a form to the defaults of its latest render, which `fields` holds by name. */
export function resetForm(form: HTMLFormElement, fields: ReadonlyMap<string, FieldProps>): void {
  for (const control of controlsOf(form)) {
    const wanted = fields.get(control.name)?.defaultValue;
    if (wanted === undefined) continue;
    // React leaves these two with the default that they were mounted, or last focused, with.
    if (control instanceof HTMLSelectElement) {
      for (const option of control.options) option.defaultSelected = [wanted].flat().includes(option.value);
    } else if (control.type === "number") control.defaultValue = String(wanted);
  }
  HTMLFormElement.prototype.reset.call(form);
}

function guessValue(value: FormDataEntryValue, { type }: Partial<Control> = {}): unknown {
  if (typeof value !== "string") return value.name ? value : undefined;
  if (type === "number" || type === "range") return value ? Number(value) : undefined;
  if (type === "date" || type === "datetime-local")
    return value ? new Date(type === "date" ? value : `${value}Z`) : undefined;
  return value;
}

function guessField(values: FormDataEntryValue[], controls: Control[]): unknown {
  const [first] = controls;
  if (first?.type === "checkbox" && first.value === "on") return values.length > 0;
  const isGroup = controls.length > 1 && first?.type !== "radio" && first?.type !== "submit";
  const guesses = values.map((value) => guessValue(value, first));
  return isGroup || (first as HTMLSelectElement | undefined)?.multiple ? guesses : guesses[0];
}

/** A form's fields as an input, for an optimistic edit. The schema is on the server, so each field's type decides. */
export function guessInput(form: HTMLFormElement, fields: FormData): unknown {
  const input: Record<string, unknown> = {};
  const controls = controlsOf(form);
  for (const name of new Set([...fields.keys(), ...controls.map((control) => control.name)])) {
    const keys = name.split(".");
    if (keys.some((key) => key in Object.prototype)) continue;
    let holder = input;
    for (const [index, key] of keys.slice(0, -1).entries()) {
      if (typeof holder[key] !== "object") holder[key] = /^\d+$/.test(keys[index + 1]!) ? [] : {};
      holder = holder[key] as typeof input;
    }
    holder[keys.at(-1)!] = guessField(
      fields.getAll(name),
      controls.filter((control) => control.name === name),
    );
  }
  return input;
}
