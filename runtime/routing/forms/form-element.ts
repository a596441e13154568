// What a mutation's form does with its element, once JavaScript has taken over.

/** An element that gives a form a field. */
export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The default values of a form's fields, by name. */
export type Defaults = Map<string, readonly string[]>;

/** A form's controls that have a name, in the order of the document. */
export function controlsOf(form: HTMLFormElement): Control[] {
  // A field that is named "elements" takes the place of the form's own property.
  const elements: HTMLFormControlsCollection = Reflect.get(HTMLFormElement.prototype, "elements", form);
  return [...(elements as Iterable<Control>)].filter(({ name }) => name);
}

function isRelated(name: string, path: string): boolean {
  return name === path || name.startsWith(`${path}.`) || path.startsWith(`${name}.`);
}

/** Moves the focus to the first field that has an issue, at its own path or at one above or below it. */
export function focusFirstIssue(form: HTMLFormElement, paths: readonly string[]): void {
  const focusable = controlsOf(form).filter(({ type, disabled }) => type !== "hidden" && !disabled);
  focusable.find(({ name }) => paths.some((path) => isRelated(name, path)))?.focus();
}

// React keeps a select's default from when it was mounted, a number's while it has the focus, and a tick that no prop
// mentions any more.
function updateDefault(control: Control, values: readonly string[]): void {
  if (control instanceof HTMLSelectElement) {
    for (const option of control.options) option.defaultSelected = values.includes(option.value);
  } else if (control.type === "number") {
    control.defaultValue = values[0] ?? "";
  } else if (control.type === "checkbox" && !values.length) {
    (control as HTMLInputElement).defaultChecked = false;
  }
}

/** Resets a form to the defaults of its latest render. */
export function resetForm(form: HTMLFormElement, defaults: Defaults): void {
  for (const control of controlsOf(form)) {
    const values = defaults.get(control.name);
    if (values) updateDefault(control, values);
  }
  // A field may be named "reset" too.
  HTMLFormElement.prototype.reset.call(form);
}
