import type { PropsWithChildren } from "react";

export function Heading({ title, children }: PropsWithChildren<{ title: string }>) {
  return (
    <hgroup className="heading">
      <h1>{title}</h1>
      <p>{children}</p>
    </hgroup>
  );
}
