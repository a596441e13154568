import { useEffect, useRef } from "react";
import { namedQuery, useInfiniteQuery } from "react-layers";

/** Adds a page when it scrolls into view. After a failure it waits to be pressed. */
export function More() {
  const { status, pages, hasNext, fetchingNext, fetchNext } = useInfiniteQuery(namedQuery("signals"), {});
  const button = useRef<HTMLButtonElement>(null);
  const failed = status === "REJECTED";
  useEffect(() => {
    if (!button.current || failed) return;
    const observer = new IntersectionObserver((seen) => seen.at(-1)?.isIntersecting && fetchNext());
    observer.observe(button.current);
    return () => observer.disconnect();
  }, [fetchNext, failed, pages.length]);
  if (!hasNext) return <p className="empty">That is the oldest signal on record.</p>;
  return (
    <button ref={button} className="button quiet more" onClick={fetchNext}>
      {fetchingNext ? "Listening…" : failed ? "Only static. Try again" : "Older signals"}
    </button>
  );
}
