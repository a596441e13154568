import { declaredValues } from "../../pub/create-pub.ts";
import { expectNode } from "../../pub/node.ts";
import { batch } from "../../pub/notify.ts";
import { currentScope } from "../../pub/scope.ts";
import { snapshot } from "../../pub/snapshot.ts";
import { assign } from "./assign.ts";
import { onOwnerLeft } from "./owner.ts";

const followed = /* @__PURE__ */ new WeakSet<object>();

/** Whether this code runs for one visitor. A server may have a `document` too, but then it has a request's scope. */
export function isInBrowser(): boolean {
  return typeof document !== "undefined" && !currentScope();
}

/** Refuses anything but what `createPub` gave. */
export function checkWholePub(pub: object, caller: string): void {
  const { id, tree } = expectNode(pub);
  if (id !== tree.root) throw new TypeError(`${caller}() takes a whole pub. Give this part a createPub() of its own.`);
}

/** The value that a pub has started from in this browser, as a snapshot. */
export function startingValue(pub: object): object {
  const present = snapshot(pub);
  return expectNode(pub).initial ?? present;
}

/** The value that the code gave a pub. A keyed one has started from a request's value, which is some visitor's. */
export function initialValue(pub: object): object {
  return declaredValues.get(pub) ?? startingValue(pub);
}

/** Gives the pub, which now returns to its initial value when a signed-in visitor leaves or changes. */
export function perVisitor<State extends object>(pub: State): State {
  checkWholePub(pub, "perVisitor");
  if (!isInBrowser() || followed.has(pub)) return pub;
  followed.add(pub);
  onOwnerLeft(() => batch(() => assign(pub, initialValue(pub))));
  return pub;
}
