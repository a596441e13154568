import { type ComponentType, Suspense } from "react";
import { isLazy } from "../../compat/lazy-component.ts";

/** A placeholder for a page, which shows nothing until its code is there. It may be needed where no loader has run. */
export function withOwnBoundary<Props extends object>(
  Placeholder: ComponentType<Props> | undefined,
): ComponentType<Props> | undefined {
  if (!Placeholder || !isLazy(Placeholder)) return Placeholder;
  return (props) => (
    <Suspense>
      <Placeholder {...props} />
    </Suspense>
  );
}
