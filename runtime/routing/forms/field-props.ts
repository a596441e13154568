/** What a field may start with. */
export type FieldValue = string | number | bigint | boolean | Date | readonly (string | number)[] | null | undefined;

/** What the field for a value may start with. A checkbox would take a number, such as SQLite's 0, for its `value`. */
export type InitialFor<Value> = unknown extends Value
  ? FieldValue
  : [NonNullable<Value>] extends [boolean]
    ? Exclude<FieldValue, number | bigint>
    : FieldValue;

/** What `field` gives, to spread on an `<input>`, a `<select>` or a `<textarea>`. */
export interface FieldProps {
  name: string;
  defaultValue?: string | string[];
  defaultChecked?: boolean;
  /** Only for one of several radio buttons or checkboxes. */
  value?: string;
  "aria-invalid": true | undefined;
}

type Defaults = Pick<FieldProps, "defaultValue" | "defaultChecked" | "value">;

// A date at midnight suits type="date", and any other type="datetime-local". Both are in UTC, as the server reads them.
function dateText(date: Date): string {
  return (date.toJSON() ?? "").replace(/(T00:00)?(:00)?(\.000)?Z$/, "");
}

function textsOf(initial: FieldValue): string[] {
  return [initial ?? []].flat().map((value) => (value instanceof Date ? dateText(value) : String(value)));
}

/**
 * What a field shows at first: `initial`, unless the page shows a form again that has failed without JavaScript. Then
 * `typed` is what this field held. `choice` is the value of one of several radio buttons or checkboxes.
 */
export function fieldDefaults(initial: FieldValue, typed: string[] | undefined, choice?: string | number): Defaults {
  const texts = typed ?? textsOf(initial);
  if (choice !== undefined) return { value: String(choice), defaultChecked: texts.includes(String(choice)) };
  // A hidden "false" may stand before a checkbox of the same name, and the last value counts.
  if (typeof initial === "boolean") return { defaultChecked: !/^(false|off|no|0)$/i.test(texts.at(-1) ?? "false") };
  if (Array.isArray(initial) || texts.length > 1) return { defaultValue: texts };
  // A field for text that sent nothing was disabled, or not yet on the page.
  const text = texts[0] ?? textsOf(initial)[0];
  // Without an initial value, nothing else says that this is a checkbox.
  const isTicked = initial === undefined && text === "on";
  return isTicked ? { defaultValue: text, defaultChecked: true } : { defaultValue: text };
}
