import { rememberedTab, rememberTab } from "./remembered.ts";
import { attach, styledRoot } from "./shadow.ts";

const STYLES = `
  button {
    position: fixed; right: 6px; bottom: 6px; z-index: 2147483647; width: 26px; height: 26px; padding: 4px;
    border: 1px solid #566074; border-radius: 8px; background: #171b24; opacity: 0.7; cursor: pointer;
  }
  button:hover, button:focus-visible, button[aria-expanded="true"] { opacity: 1; }
  button:focus-visible { outline: 2px solid #4d8dff; outline-offset: 1px; }
  svg { display: block; fill: none; stroke: #9cc2ff; stroke-width: 1.5; stroke-linejoin: round; }`;

function icon(): SVGElement {
  const make = (name: string): SVGElement => document.createElementNS("http://www.w3.org/2000/svg", name);
  const svg = make("svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg
    .appendChild(make("path"))
    .setAttribute("d", "M8 1.5 14.5 5 8 8.5 1.5 5ZM1.5 8 8 11.5 14.5 8M1.5 11 8 14.5 14.5 11");
  return svg;
}

function createLauncher(): Element {
  const host = document.createElement("react-layers-devtools");
  const button = Object.assign(document.createElement("button"), {
    title: "react-layers devtools (Alt+Shift+L)",
    ariaLabel: "react-layers devtools",
    ariaExpanded: "false",
  });
  button.append(icon());
  // Closed, or an app's own tests would find one button more than the page has.
  styledRoot(host, "closed", STYLES).append(button);

  let close: (() => void) | undefined;
  const toggle = async (takeFocus = true): Promise<void> => {
    const { openPanel } = await import("./panel/open-panel.tsx");
    if (close) {
      close();
      close = undefined;
      rememberTab(null);
    } else close = openPanel({ takeFocus, returnFocusTo: button, onClose: () => void toggle() });
    button.ariaExpanded = String(!!close);
  };
  button.addEventListener("click", (event) => {
    event.stopPropagation();
    void toggle();
  });
  const onKey = (event: KeyboardEvent): void => {
    if (event.code !== "KeyL" || !event.altKey || !event.shiftKey || event.ctrlKey || event.metaKey) return;
    // On some keyboards these keys type a letter.
    if ((event.target as Element).matches?.(":read-write") && event.key.toUpperCase() !== "L") return;
    event.preventDefault();
    if (!event.repeat) void toggle();
  };
  window.addEventListener("keydown", onKey, { capture: true });
  if (rememberedTab()) void toggle(false);
  return host;
}

let launcher: Element | undefined;

/** Shows the button that opens the panel. A second call adds no second one. */
export function showLauncher(): void {
  attach((launcher ??= createLauncher()));
}
