import { type SubmitEvent as ReactSubmitEvent, useLayoutEffect, useRef, useState } from "react";
import { isSecret } from "../../wire/input-secrets.ts";
import { fieldDefaults, type FieldProps, type FieldValue } from "./field-props.ts";
import { controlsOf, type Defaults, focusFirstIssue, resetForm } from "./form-element.ts";
import { guessInput } from "./guess-input.ts";

/** The props of a plain `<form>` that runs a mutation. */
export interface FormProps {
  method: "post";
  action: string;
  encType: "multipart/form-data";
  onSubmit: (event: ReactSubmitEvent<HTMLFormElement>) => void;
}

/** What `useForm` needs of a mutation. */
export interface FormTarget {
  /** Where the form posts without JavaScript. */
  action: string;
  issues: Readonly<Record<string, string>>;
  /** What the fields held, if the page shows a form again that has failed without JavaScript. */
  typed?: Record<string, string[]>;
  /** Sends the fields. `guess` gives them as an input. */
  submit: (fields: FormData, guess: () => unknown) => Promise<unknown>;
}

/** One submission of a form. */
interface Submission {
  form: HTMLFormElement;
  /** The same text for two submissions that send the same. */
  content: string;
  /** The visitor has changed a field since. */
  hasTypedOn: boolean;
  stopWatching: () => void;
  isPending: boolean;
}

/** A submission that has its outcome. */
interface Ended {
  submission: Submission;
  hasSucceeded: boolean;
}

type Field = (path: string, initial?: FieldValue, choice?: string | number) => FieldProps;

function contentOf(fields: FormData): string {
  const summarize = (value: FormDataEntryValue): unknown =>
    typeof value === "string" ? value : [value.name, value.size];
  return JSON.stringify([...fields].map(([name, value]) => [name, summarize(value)]));
}

function startSubmission(form: HTMLFormElement, content: string): Submission {
  const stopWatching = (): void => form.removeEventListener("input", noteTyping);
  const submission = { form, content, hasTypedOn: false, isPending: true, stopWatching };
  function noteTyping(): void {
    submission.hasTypedOn = true;
  }
  form.addEventListener("input", noteTyping);
  return submission;
}

function isForMutation({ target, currentTarget, defaultPrevented, nativeEvent }: ReactSubmitEvent): boolean {
  // React lets the event of a form in a portal bubble to the form around that portal.
  if (defaultPrevented || target !== currentTarget) return false;
  // A button with an address or a method of its own means something else, such as closing a dialog.
  return !nativeEvent.submitter?.matches("[formaction], [formmethod]:not([formmethod=post i])");
}

// A secret is never sent back, so its absence does not mean that it was left empty.
function typedInto(name: string, typed: FormTarget["typed"]): string[] | undefined {
  if (!typed || isSecret(name)) return;
  return Object.hasOwn(typed, name) ? typed[name] : [];
}

/** The `form` and the `field` of a mutation's hook. */
export function useForm({ action, issues, typed, submit }: FormTarget): { form: FormProps; field: Field } {
  const [defaults] = useState<Defaults>(() => new Map());
  const [ended, setEnded] = useState<Ended>();
  const latest = useRef<Submission>(undefined);

  // By now the fresh data and the issues have rendered, and with them the fields' new defaults.
  useLayoutEffect(() => {
    if (!ended || ended.submission !== latest.current) return;
    latest.current = undefined;
    const { form, hasTypedOn, stopWatching } = ended.submission;
    stopWatching();
    if (hasTypedOn) return;
    if (ended.hasSucceeded) resetForm(form, defaults);
    else focusFirstIssue(form, Object.keys(issues));
  }, [ended, defaults, issues]);

  function onSubmit(event: ReactSubmitEvent<HTMLFormElement>): void {
    if (!isForMutation(event)) return;
    event.preventDefault();
    const form = event.currentTarget;
    const fields = new FormData(form, event.nativeEvent.submitter);
    // A page may go on to another record and keep its form, which only the action then tells apart.
    const content = action + contentOf(fields);
    const isDoubleClick =
      latest.current?.isPending && latest.current.form === form && latest.current.content === content;
    if (isDoubleClick) return;

    latest.current?.stopWatching();
    const submission = startSubmission(form, content);
    latest.current = submission;
    function end(hasSucceeded: boolean): void {
      submission.isPending = false;
      setEnded({ submission, hasSucceeded });
    }
    submit(fields, () => guessInput(fields, controlsOf(form))).then(
      () => end(true),
      () => end(false),
    );
  }

  const field: Field = (name, initial, choice) => {
    const props = fieldDefaults(initial, typedInto(name, typed), choice);
    // A field that never had a default from here may have one of its own, which a reset must leave alone.
    const isValue = typeof initial !== "boolean" && choice === undefined;
    if (isValue && (props.defaultValue !== undefined || defaults.has(name)))
      defaults.set(name, [props.defaultValue ?? []].flat());
    return { name, ...props, "aria-invalid": Object.hasOwn(issues, name) || undefined };
  };

  return { form: { method: "post", action, encType: "multipart/form-data", onSubmit }, field };
}
