import { type ComponentType, type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import { useLocation } from "react-router";
import { storedScrollPosition } from "../../compat/scroll-positions.ts";
import { app } from "../app.ts";

function anchorOf(hash: string): HTMLElement | null {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

// What `<ScrollRestoration>` did when the navigation ended, and the page was not there to be scrolled.
function scrollAsNavigationAsked(): void {
  const { restoreScrollPosition, location } = app.router!.state;
  // It is false for the page that a document opens with.
  const position = restoreScrollPosition === false ? storedScrollPosition(location.key) : restoreScrollPosition;
  if (typeof position === "number") scrollTo(0, position);
  else if (location.hash) anchorOf(location.hash)?.scrollIntoView();
}

/** Shows `as` until a page is ready. The page is then scrolled as its navigation asked, unless the visitor has. */
export function Waiting({ as: Placeholder }: { as: ComponentType | undefined }): ReactNode {
  const { key } = useLocation();
  const restingAt = useRef<number>(undefined);
  // A passive effect runs after `<ScrollRestoration>` has had its turn.
  useEffect(() => void (restingAt.current = scrollY), [key]);
  useLayoutEffect(
    () => () => {
      const hasScrolled = (restingAt.current ?? scrollY) !== scrollY;
      // The page is in the document once this commit is over.
      if (!hasScrolled && app.router?.state.location.key === key) queueMicrotask(scrollAsNavigationAsked);
    },
    [key],
  );
  return Placeholder && <Placeholder />;
}
