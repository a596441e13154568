import { createElement as h, memo } from "react";
import { valtioFile } from "./valtio-build.js";

const { proxy, snapshot, subscribe, useSnapshot } = await import(valtioFile);

export { proxy as create, snapshot };

export const entry = 'export { proxy as create, useSnapshot as bind } from "valtio";';

/** Synchronous, as a pub's listeners are. */
export const listen = (state, listener) => subscribe(state, listener, true);

/** The list reads the length alone, and each row has a snapshot of its own proxy. */
export function board(state, renderRow) {
  const Row = memo(function Row({ row }) {
    return renderRow(useSnapshot(row, { sync: true }));
  });
  function Board() {
    const { length } = useSnapshot(state.rows, { sync: true });
    return h(
      "ul",
      null,
      state.rows.slice(0, length).map((row) => h(Row, { key: row.id, row })),
    );
  }
  return h(Board);
}
