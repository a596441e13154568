import { createRoot } from "react-dom/client";
import { attach, styledRoot } from "../shadow.ts";
import { Panel } from "./panel.tsx";
import { STYLES } from "./styles.ts";

interface PanelOptions {
  /** False when it opens by itself, after a reload. */
  takeFocus: boolean;
  /** Gets the focus back, if nothing in the page had it. */
  returnFocusTo: HTMLElement;
  onClose: () => void;
}

// Typing in the filter must not set off the app's shortcuts, nor a click close its menus.
const KEPT_IN = ["keydown", "keyup", "keypress", "click", "pointerdown", "mousedown", "input"];

/** Shows the panel, in a React root of its own. Gives a function that removes it. */
export function openPanel({ takeFocus, returnFocusTo, onClose }: PanelOptions): () => void {
  const host = document.createElement("react-layers-panel");
  const root = createRoot(styledRoot(host, "open", STYLES));
  const focused = document.activeElement;
  for (const type of KEPT_IN) host.addEventListener(type, (event) => event.stopPropagation());
  attach(host);
  root.render(<Panel takeFocus={takeFocus} onClose={onClose} />);
  return () => {
    const hadFocus = document.activeElement === host;
    root.unmount();
    host.remove();
    if (!hadFocus) return;
    if (focused instanceof HTMLElement && focused !== document.body) focused.focus();
    if (document.activeElement === document.body) returnFocusTo.focus();
  };
}
