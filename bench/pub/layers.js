import { createElement as h, memo } from "react";
import { metaPlate, subscribe, usePub } from "../../dist/runtime/standalone.js";

export { createPub as create, snapshot } from "../../dist/runtime/standalone.js";

export const entry = 'export { createPub as create, usePub as bind } from "../dist/runtime/standalone.js";';

export const listen = subscribe;

/** The list follows the length alone, and each row its own pub. */
export function board(state, renderRow) {
  const Row = memo(function Row({ row }) {
    return renderRow(usePub(row));
  });
  function Board() {
    usePub(state.rows, (rows) => rows.length);
    return h(
      "ul",
      null,
      state.rows.map((row) => h(Row, { key: row.id, row })),
    );
  }
  return h(Board);
}

export function plateBoard(state, renderRow) {
  const Board = metaPlate(({ slots }) => h("ul", null, slots.rows), { rows: ({ data }) => renderRow(data) });
  return h(Board, { data: state });
}
