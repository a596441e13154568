import type { Listener } from "./node.ts";

export interface Subscribable {
  /** Calls `listener` after each write at or below this pub, until the returned function is called. */
  subscribe(listener: Listener): () => void;
}

/**
 * A value that tells its listeners when it is written to. What is nested in it has its plain type, so that plain
 * values can be assigned there: listen to a nested pub with `subscribe(pub.list, listener)`.
 */
export type Pub<T extends object> = T extends { subscribe: unknown } ? T : T & Subscribable;

/**
 * The value of a pub at one moment. It is frozen, but its type is the plain one and not a readonly one, so that it
 * can be passed to any code that takes the app's own types.
 */
export type Snapshot<T> = T extends Subscribable ? (T extends infer Plain & Subscribable ? Plain : T) : T;

/** How a pub behaves on a server. */
export interface PubOptions {
  /** Sends each request's value to the browser, where the pub with this key starts from it. */
  key?: string;
  /** One state for all requests of the process, where the default is one for each. */
  shared?: boolean;
}
