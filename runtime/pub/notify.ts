import { hold, release } from "./links.ts";
import { expectNode, local, tick, time, type Listener, type Node, type Subscription } from "./node.ts";
import { settle } from "./snapshot.ts";

type Notice = [listeners: Set<Subscription>, at: number, ...change: Parameters<Listener>];

/** The notices that are waiting, and how many batches are holding them. */
export const outbox = { depth: 0, notices: [] as Notice[] };

/** Calls `listener` after each write at or below `pub`, until the returned function is called. */
export function subscribe(pub: object, listener: Listener): () => void {
  const node = expectNode(pub);
  const subscription: Subscription = [listener, time];
  settle(node);
  hold(node);
  (node.listeners ??= new Set()).add(subscription);
  return () => {
    // Requests that are under way have their own copies of the set.
    subscription[1] = Infinity;
    node.listeners!.delete(subscription);
    if (node === local(node.id)) release([node]);
  };
}

/** Marks a node and all above it as changed, and tells their listeners. */
export function notify(node: Node, key: unknown, oldValue: unknown, newValue: unknown): void {
  const box = local(outbox);
  let forks: Node[] | undefined;
  tick();
  node.written = time;
  for (let id: Node | undefined = node.id; id; id ??= forks?.pop()) {
    const above: Node = local(id);
    id = undefined;
    if (above.version === time) continue;
    above.version = time;
    above.snap = undefined;
    if (above.listeners) box.notices.push([above.listeners, time, node.pub, key, oldValue, newValue]);
    if (above.others) for (const other of above.others.keys()) (forks ??= []).push(other);
    id = above.parent;
  }
  deliver(box);
}

// What listeners write joins the end of the queue, so every listener hears all writes in the order they were made.
function deliver(box: typeof outbox, errors?: unknown[]): void {
  if (!box.depth) {
    const { notices } = box;
    const limit = notices.length + 1e6;
    box.depth++;
    for (const notice of notices) {
      for (const subscription of notice[0]) {
        try {
          if (subscription[1] < notice[1]) (0, subscription[0])(notice[2], notice[3], notice[4], notice[5]);
        } catch (error) {
          (errors ??= []).push(error);
        }
      }
      if (notices.length > limit) {
        errors = [new Error("A listener keeps writing to a pub that it listens to: give it a condition to stop.")];
        break;
      }
    }
    // Unlike a new array or a new length, this keeps the room for the next write.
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
