import { explain } from "./errors.ts";
import { isObject, isRef, type Container } from "./plain.ts";

/** Hears a write. `state` is the pub whose `key` changed: the one subscribed to, or one below it. */
export type Listener = (state: object, key: unknown, oldValue: unknown, newValue: unknown) => void;

/** A listener, and the time after which writes concern it. */
export type Subscription = [listener: Listener, since: number];

/** What all the nodes of one `createPub` call have in common. */
export interface Tree {
  /** Missing only while the tree is being created. */
  root?: Node;
  /** The node that each plain object became, so that one object has one pub. */
  known: Pick<WeakMap<object, Node>, "get" | "set">;
  /** The class of its nodes. Its traps call the code that makes nodes, so that code cannot import it. */
  Node: new (data: Container, tree: Tree, arrival: number) => Node;
  /** Whether all requests on a server see the same state. */
  shared: boolean;
}

/** The state behind one pub. It is also the handler of that pub's proxy. */
export interface Node {
  /** The node that others link to: itself, the original of a request's copy, or the real node of a hydration copy. */
  id: Node;
  tree: Tree;
  pub: object;
  /** A private copy of the value. */
  data: Container;
  /** Whether the containers directly inside `data` have been replaced by their pubs. */
  open: boolean;
  /** The number of the last assignment that brought this node's plain object in. */
  arrival: number;
  /** Whether its children link back to it. They do while a root or a listener can be reached from it. */
  linked: boolean;
  parent?: Node;
  /** Any further links to parents, counted, since a pub can sit twice in one array. */
  others?: Map<Node, number>;
  listeners?: Set<Subscription>;
  /** The time of the last write at or below it. Only a linked node can know that, so read it with `versionOf`. */
  version: number;
  /** The time of the last write to one of its own keys. */
  written?: number;
  /** Its latest snapshot, or the frozen value that it was made from. */
  snapshot?: Container;
  /** The version that `snapshot` was last checked against. At any other, it is reused only if a new one is equal. */
  checked: number;
  /** In a browser, the snapshot of the value that it was created with, which is what the server rendered. */
  initial?: Container;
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

/** The node behind a value in a tree, unless that value is no pub, or is another tree's and marked by `ref`. */
export function childNode(value: unknown, tree: Tree): Node | undefined {
  const node = nodeOf(value);
  if (node && (node.tree === tree || !isRef(value as object))) return node;
}

/** The node behind a value that has to be a pub. */
export function expectNode(pub: unknown): Node {
  const node = nodeOf(pub);
  if (!node) throw new TypeError(explain("Expected a pub"));
  return node;
}

/** A number that stays the same for as long as nothing at or below the node changes. */
export function versionOf(node: Node): number {
  return node.linked ? node.version : time;
}
