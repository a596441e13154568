import { explain } from "./errors.ts";
import { expectNode, local, tick, time, type Listener, type Node, type Subscription } from "./node.ts";
import { linkTree } from "./tree/lazy-start.ts";
import { linkBelow, unlinkUnneeded } from "./tree/links.ts";

type Notice = [listeners: Set<Subscription>, writtenAt: number, ...change: Parameters<Listener>];

/** The notices that are waiting, and how many batches are holding them. */
export const outbox = { depth: 0, notices: [] as Notice[] };

/** Calls `listener` after each write at or below `pub`, until the returned function is called. */
export function subscribe(pub: object, listener: Listener): () => void {
  const node = expectNode(pub);
  const subscription: Subscription = [listener, time];
  linkTree(node);
  linkBelow(node);
  (node.listeners ??= new Set()).add(subscription);
  return () => {
    // This silences it also in the copies of the set that requests under way have.
    subscription[1] = Infinity;
    node.listeners!.delete(subscription);
    if (node === local(node.id)) unlinkUnneeded([node]);
  };
}

/** Marks a node and all above it as changed, and tells their listeners. */
export function notify(written: Node, key: unknown, oldValue: unknown, newValue: unknown): void {
  const box = local(outbox);
  tick();
  written.written = time;
  // Most nodes have one parent, so the walk needs a list only where it forks.
  let forks: Node[] | undefined;
  for (let next: Node | undefined = written.id; next; next ??= forks?.pop()) {
    const node: Node = local(next);
    next = undefined;
    if (node.version === time) continue;
    node.version = time;
    node.snapshot = undefined;
    if (node.listeners) box.notices.push([node.listeners, time, written.pub, key, oldValue, newValue]);
    if (node.others) for (const parent of node.others.keys()) (forks ??= []).push(parent);
    next = node.parent;
  }
  deliver(box);
}

/** Unless a batch is open, tells the listeners of all waiting notices. Then throws `errors` and those of listeners. */
function deliver(box: typeof outbox, errors?: unknown[]): void {
  if (!box.depth) {
    const { notices } = box;
    // A million notices that listeners caused are taken for an endless loop.
    const limit = notices.length + 1e6;
    // What listeners write joins the end of the queue, so every listener hears all writes in the order they were made.
    box.depth++;
    for (const notice of notices) {
      for (const subscription of notice[0]) {
        try {
          // Indexes, not destructuring: until the engine has optimised this loop, that would cost an iterator each time.
          if (subscription[1] < notice[1]) (0, subscription[0])(notice[2], notice[3], notice[4], notice[5]);
        } catch (error) {
          (errors ??= []).push(error);
        }
      }
      if (notices.length > limit) {
        errors = [new Error(explain("A listener keeps writing"))];
        break;
      }
    }
    // Popping keeps the array's memory for the next write, which a new array or `length = 0` would not.
    while (notices.pop());
    box.depth--;
  }
  if (errors) throw errors.length > 1 ? new AggregateError(errors) : errors[0];
}

/** Runs `fn` and holds all notifications until it returns. Writes after an `await` in it are not held. */
export function batch<T>(fn: () => T): T {
  const box = local(outbox);
  let errors: unknown[] | undefined;
  let result: T | undefined;
  box.depth++;
  try {
    result = fn();
  } catch (error) {
    errors = [error];
  }
  box.depth--;
  deliver(box, errors);
  return result as T;
}
