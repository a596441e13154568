import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { openPages } from "./clean-up.ts";
import { inAct } from "./idle.ts";

/** A place in the document for one page, which ends with its test. */
export interface Stage {
  container: HTMLElement;
  show(content: ReactNode): void;
  /** Waits for `work`, and rejects if the page is closed first, so a test that timed out never goes on in the next. */
  whileOpen<Result>(work: Result): Promise<Awaited<Result>>;
  /** The same, inside React's `act`. */
  act(work: () => unknown): Promise<void>;
}

/** Adds a stage to the document. `onClose` runs once its content is unmounted. */
export function openStage(onClose: () => unknown): Stage {
  const container = document.body.appendChild(document.createElement("div"));
  const root = createRoot(container);
  let end!: (reason: Error) => void;
  const ended = new Promise<never>((_, reject) => (end = reject));
  ended.catch(() => {});
  const whileOpen: Stage["whileOpen"] = (work) => Promise.race([ended, work]);
  let acting: Promise<void> | undefined;

  const close = async (): Promise<void> => {
    openPages.delete(close);
    end(new Error("The page was closed while it was waited for. Await renderPage and each method of the page."));
    // An `act` that stayed open would hold back the renders of all later tests.
    await acting?.catch(() => {});
    try {
      await inAct(() => root.unmount());
    } finally {
      container.remove();
      await onClose();
    }
  };
  openPages.add(close);
  return {
    container,
    whileOpen,
    show: (content) => root.render(content),
    act: (work) => (acting = inAct(() => whileOpen(undefined).then(() => whileOpen(work())))),
  };
}
