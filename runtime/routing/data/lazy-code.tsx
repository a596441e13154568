import { type ComponentType, Suspense } from "react";

interface Lazy {
  _init: (payload: unknown) => unknown;
  _payload: unknown;
}

/** Whether a component came from React's `lazy`. */
export function isLazy(component: unknown): boolean {
  return (component as { $$typeof?: symbol } | undefined)?.$$typeof === Symbol.for("react.lazy");
}

/**
 * Loads a lazy component's code ahead of its render. React has no public way to, so this does what a render does first.
 * With a React that works otherwise it does nothing, and the component suspends.
 */
export async function loadLazy(component: unknown): Promise<void> {
  const { _init: read, _payload: payload } = component as Partial<Lazy>;
  try {
    read?.(payload);
  } catch (thrown) {
    if (typeof (thrown as PromiseLike<unknown> | undefined)?.then !== "function") throw thrown;
    await thrown;
  }
}

/** A stand-in for a page that shows nothing until its code is there. It may be needed where no loader has run. */
export function withOwnBoundary<Props extends object>(
  StandIn: ComponentType<Props> | undefined,
): ComponentType<Props> | undefined {
  if (!StandIn || !isLazy(StandIn)) return StandIn;
  return (props) => (
    <Suspense>
      <StandIn {...props} />
    </Suspense>
  );
}
