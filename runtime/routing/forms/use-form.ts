import { type SubmitEvent as ReactSubmitEvent, useLayoutEffect, useState } from "react";
import { fieldDefaults, type FieldProps, type FieldValue } from "./field-props.ts";
import { focusFirstIssue, guessInput, resetForm } from "./form-element.ts";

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
  submitter: HTMLElement | null;
  /** The visitor has changed a field since. */
  hasTypedOn: boolean;
  isPending: boolean;
}

type Field = (path: string, initial?: FieldValue, choice?: string | number) => FieldProps;

// These are never sent back, so their absence does not mean that they were left empty.
const SECRET = /password|secret|token/i;

/** The `form` and the `field` of a mutation's hook. */
export function useForm({ action, issues, typed, submit }: FormTarget): { form: FormProps; field: Field } {
  const [memory] = useState(() => ({
    fields: new Map<string, FieldProps>(),
    latest: undefined as Submission | undefined,
  }));
  const [ended, setEnded] = useState<{ submission: Submission; issuePaths?: string[] }>();

  // By now the fresh data has rendered, and with it the fields' new defaults.
  useLayoutEffect(() => {
    if (!ended || ended.submission !== memory.latest || ended.submission.hasTypedOn) return;
    if (ended.issuePaths) focusFirstIssue(ended.submission.form, ended.issuePaths);
    else resetForm(ended.submission.form, memory.fields);
  }, [ended, memory]);

  function onSubmit(event: ReactSubmitEvent<HTMLFormElement>): void {
    const { currentTarget: form, nativeEvent } = event;
    const { submitter } = nativeEvent;
    // A button with an address of its own means another mutation, or none.
    if (event.defaultPrevented || submitter?.hasAttribute("formaction")) return;
    event.preventDefault();
    const { latest } = memory;
    const isDoubleClick = latest?.isPending && latest.form === form && latest.submitter === submitter;
    if (isDoubleClick && !latest.hasTypedOn) return;

    const submission: Submission = { form, submitter, hasTypedOn: false, isPending: true };
    const noteTyping = (): void => void (submission.hasTypedOn = true);
    const end = (issuePaths?: string[]): void => {
      form.removeEventListener("input", noteTyping);
      submission.isPending = false;
      setEnded({ submission, issuePaths });
    };
    memory.latest = submission;
    form.addEventListener("input", noteTyping);
    const fields = new FormData(form, submitter);
    submit(fields, () => guessInput(form, fields)).then(
      () => end(),
      (error?: { issues?: object }) => end(Object.keys(error?.issues ?? {})),
    );
  }

  const field: Field = (name, initial, choice) => {
    const held = typed && !SECRET.test(name) ? (Object.hasOwn(typed, name) ? typed[name] : []) : undefined;
    const isInvalid = Object.hasOwn(issues, name) || undefined;
    const props = { name, ...fieldDefaults(initial, held, choice), "aria-invalid": isInvalid };
    memory.fields.set(name, props);
    return props;
  };

  return { form: { method: "post", action, encType: "multipart/form-data", onSubmit }, field };
}
