import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import { rememberedTab, rememberTab } from "../remembered.ts";
import { PubsTab } from "./pubs-tab.tsx";
import { QueriesTab } from "./queries-tab.tsx";
import { RoutesTab } from "./routes-tab.tsx";

const TABS = [
  { name: "Routes", Content: RoutesTab },
  { name: "Queries", Content: QueriesTab },
  { name: "Pubs", Content: PubsTab },
];

/** The tabs, the filter that they share, and the open tab. */
export function Panel({ takeFocus, onClose }: { takeFocus: boolean; onClose: () => void }): ReactNode {
  const [open, setOpen] = useState(() =>
    Math.max(
      0,
      TABS.findIndex(({ name }) => name === rememberedTab()),
    ),
  );
  const [filter, setFilter] = useState("");
  const { name, Content } = TABS[open]!;
  useEffect(() => rememberTab(name), [name]);

  const show = (index: number): void => {
    setOpen(index);
    setFilter("");
  };
  const moveByKey = (event: KeyboardEvent): void => {
    const index = { ArrowLeft: open - 1, ArrowRight: open + 1, Home: 0, End: -1 }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    const next = (index + TABS.length) % TABS.length;
    show(next);
    event.currentTarget.querySelectorAll("button")[next]!.focus();
  };
  const fits = (...texts: readonly string[]): boolean =>
    texts.join(" ").toLowerCase().includes(filter.trim().toLowerCase());

  return (
    <section
      className="panel"
      role="dialog"
      lang="en"
      dir="ltr"
      aria-label="react-layers devtools"
      tabIndex={-1}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      <div className="bar">
        <div role="tablist" aria-label="Layers" onKeyDown={moveByKey}>
          {TABS.map(({ name }, index) => (
            <button
              key={name}
              id={name}
              role="tab"
              aria-selected={index === open}
              aria-controls="content"
              tabIndex={index === open ? 0 : -1}
              autoFocus={takeFocus && index === open}
              onClick={() => show(index)}
            >
              {name}
            </button>
          ))}
        </div>
        <input
          aria-label="Filter"
          placeholder="Filter"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <button aria-label="Close" title="Close (Escape)" onClick={onClose}>
          ×
        </button>
      </div>
      <div key={name} id="content" role="tabpanel" aria-labelledby={name} tabIndex={0}>
        <Content fits={fits} />
      </div>
    </section>
  );
}
