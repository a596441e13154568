// React has no public way to load a `lazy` component's code ahead of its render, so this does what a render does first.

interface LazyComponent {
  _init: (payload: unknown) => unknown;
  _payload: unknown;
}

/** Whether a component came from React's `lazy`. */
export function isLazy(component: unknown): boolean {
  return (component as { $$typeof?: symbol } | undefined)?.$$typeof === Symbol.for("react.lazy");
}

/** Loads a lazy component's code. With a React that works otherwise it does nothing, and the component suspends. */
export async function loadLazy(component: unknown): Promise<void> {
  const { _init: read, _payload: payload } = component as Partial<LazyComponent>;
  try {
    read?.(payload);
  } catch (thrown) {
    if (typeof (thrown as PromiseLike<unknown> | undefined)?.then !== "function") throw thrown;
    await thrown;
  }
}
