import { isObject, type Container } from "./plain.ts";

/** Hears a write. `state` is the pub whose `key` changed: the one subscribed to, or one below it. */
export type Listener = (state: object, key: unknown, oldValue: unknown, newValue: unknown) => void;

/** A listener, and the time after which writes concern it. */
export type Subscription = [listener: Listener, since: number];

/** What all the nodes of one `createPub` call have in common. */
export interface Tree {
  /** The node that each plain object became, so that one object has one pub. */
  known: Pick<WeakMap<object, Node>, "get" | "set">;
  /** Whether all requests on a server see the same state. */
  shared: boolean;
  root?: Node;
}

/** The state behind one pub. It is also the handler of that pub's proxy. */
export interface Node {
  /** The node that others link to: itself, the original of a request's copy, or what a stand-in stood for. */
  id: Node;
  tree: Tree;
  pub: object;
  /** A private copy of the value, whose nested containers are pubs once the node is open. */
  data: Container;
  open: boolean;
  /** The last assignment that brought this node's plain object in. */
  arrival: number;
  /** Whether its children link back to it. They do while a root or a listener can be reached from it. */
  held: boolean;
  parent?: Node;
  /** Any further links to parents, counted, since a pub can sit twice in one array. */
  others?: Map<Node, number>;
  listeners?: Set<Subscription>;
  /** The time of the last write at or below it. Only a held node can know: ask `versionOf`. */
  version: number;
  /** The time of the last write to one of its own keys. */
  written: number;
  snap?: Container;
  /** The version that `snap` was last checked against. */
  checked: number;
  /** In a browser, the snapshot of the value that it was created with, which is what the server rendered. */
  first?: Container;
}

/** The key under which a pub gives its node. */
export const NODE = /* @__PURE__ */ Symbol();

/** Counts writes, and so orders them. */
export let time = 0;

/** Moves `time` on, for a write. */
export function tick(): void {
  time++;
}

/** The current request's own copy of a piece of state. Without requests, the state itself. */
export let local = <T extends object>(state: T): T => state;

/** Whether requests have their own state. */
export let isolated = false;

/** Lets a server give each request its own state. */
export function provideLocal(read: typeof local): void {
  isolated = true;
  local = read;
}

/** The node behind a value, if that is a pub. */
export function nodeOf(value: unknown): Node | undefined {
  return isObject(value) ? (value[NODE] as Node | undefined) : undefined;
}

/** The node behind a value that has to be a pub. */
export function expectNode(pub: unknown): Node {
  const node = nodeOf(pub);
  if (!node) throw new TypeError("Expected a pub: pass what createPub() gave, or an object inside it, not a snapshot.");
  return node;
}

/** A number that stays the same for as long as nothing at or below the node changes. */
export function versionOf(node: Node): number {
  return node.held ? node.version : time;
}
