import { configure, observable, observe, runInAction } from "mobx";
import { observer } from "mobx-react-lite";
import { createElement as h } from "react";

configure({ enforceActions: "never" });

export const create = (data) => observable(data);

export const entry = 'export { observable as create } from "mobx"; export { observer as bind } from "mobx-react-lite";';

/** MobX has no deep listener. It gets the cheapest thing instead: a listener on the one object that the work changes. */
export const listen = (state, listener, changed) => observe(changed ?? state, listener);

/** MobX is quickest, and meant to be used, with its writes inside an action. Its listener still hears each one. */
export const writing = runInAction;

export function board(state, renderRow) {
  const Row = observer(({ row }) => renderRow(row));
  return h(
    observer(() =>
      h(
        "ul",
        null,
        state.rows.map((row) => h(Row, { key: row.id, row })),
      ),
    ),
  );
}
