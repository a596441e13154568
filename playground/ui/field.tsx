import { type InputHTMLAttributes, useId } from "react";

interface Props extends InputHTMLAttributes<HTMLElement> {
  as?: "input" | "textarea";
  label: string;
  issue?: string;
}

/** A control with its label, and with what the server has found wrong with it. */
export function Field({ as: Control = "input", label, issue, ...props }: Props) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Control {...props} id={id} aria-describedby={issue && `${id}issue`} />
      {issue && (
        <p id={`${id}issue`} className="problem">
          {issue}
        </p>
      )}
    </div>
  );
}
