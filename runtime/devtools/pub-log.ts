import { runningAction } from "../pub/action.ts";
import { subscribe } from "../pub/index.ts";
import { inspectKeyedPubs } from "../pub/inspect.ts";
import { type Node, nodeOf } from "../pub/node.ts";
import { preview } from "./preview.ts";
import { type LogItem, record, touch } from "./record.ts";

const KEPT_ITEMS = 100;
// Past this, a write is only counted, so a loop over a large pub stays quick.
const KEPT_WRITES = 10;

function step(container: object, key: unknown): string {
  if (container instanceof Map || container instanceof Set) return `[${preview(key)}]`;
  if (Array.isArray(container) && /^\d+$/.test(String(key))) return `[${String(key)}]`;
  return typeof key === "string" && /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${preview(key)}]`;
}

function stepTo(child: Node, { data }: Node): string {
  if (Array.isArray(data)) return step(data, data.indexOf(child.pub));
  if (data instanceof Set) return "[…]";
  const pairs: [unknown, unknown][] = data instanceof Map ? [...data] : Object.entries(data);
  return step(data, pairs.find(([, value]) => value === child.pub)?.[0]);
}

// A pub may have several parents, some of them in other pubs or below itself.
function pathTo(state: object, root: object): string {
  const paths = new Map<Node, string>([[nodeOf(state)!, ""]]);
  for (const [node, path] of paths) {
    if (node.pub === root) return path;
    for (const parent of [node.parent, ...(node.others?.keys() ?? [])]) {
      if (parent && !paths.has(parent)) paths.set(parent, stepTo(node, parent) + path);
    }
  }
  // The same batch took it out of the pub again.
  return "…";
}

let open: LogItem | undefined;
let items = 0;

function currentItem(): LogItem {
  if (open && open.action === runningAction && open === record.log[0]) return open;
  open = { id: ++items, action: runningAction, at: Date.now(), writes: [], count: 0 };
  record.log = [open, ...record.log].slice(0, KEPT_ITEMS);
  queueMicrotask(() => {
    open = undefined;
    touch();
  });
  return open;
}

/** Logs the writes to every keyed pub, under the name of the action that made them. */
export function logPubs(): void {
  inspectKeyedPubs((name, pub) => {
    record.pubs.set(name, pub);
    queueMicrotask(touch);
    subscribe(pub, (state, key, before, after) => {
      const item = currentItem();
      if (++item.count > KEPT_WRITES) return;
      const path = name + pathTo(state, pub) + step(state, key);
      item.writes.push({ path, before: preview(before), after: preview(after) });
    });
  });
}
