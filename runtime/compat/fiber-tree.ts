// No public API tells of an error that a boundary caught while rendering, or of a Suspense fallback on screen. So this
// reads React's own tree.

/** What React is doing on a page. */
export interface RenderState {
  /** React has not started, has work to do, or shows a Suspense fallback. */
  isRendering: boolean;
  /** What the error boundaries on screen have caught. A response that React Router threw has its status. */
  caught: { error: unknown; status?: number }[];
}

/** The little of a node in React's tree that is read. */
interface Fiber {
  tag: number;
  child: Fiber | null;
  sibling: Fiber | null;
  memoizedState: { error?: unknown } | null;
  type: { getDerivedStateFromError?: unknown } | null;
  stateNode: { current: Fiber; pendingLanes: number };
}

/** Looks at every React root in the document. It is sent to a browser as source text, so it uses nothing outside itself. */
export function readRenderState(): RenderState {
  const SUSPENSE_TAG = 13;
  const roots = [document, ...document.querySelectorAll("*")]
    .flatMap((node) => Object.entries(node))
    .filter(([key, fiber]) => key.startsWith("__reactContainer$") && fiber)
    .map(([, fiber]) => (fiber as Fiber).stateNode);

  const state: RenderState = { isRendering: !roots.length || roots.some((root) => root.pendingLanes), caught: [] };
  const fibers = roots.map((root) => root.current);
  // The list grows while it is read, until it holds the whole tree.
  for (const { tag, type, memoizedState, child, sibling } of fibers) {
    const error = type?.getDerivedStateFromError && memoizedState?.error;
    if (error && !state.caught.some((known) => known.error === error)) {
      const isResponse = typeof error === "object" && "internal" in error && "status" in error;
      state.caught.push({ error, status: isResponse ? Number(error.status) : undefined });
    }
    if (tag === SUSPENSE_TAG && memoizedState) state.isRendering = true;
    if (child) fibers.push(child);
    if (sibling) fibers.push(sibling);
  }
  return state;
}
