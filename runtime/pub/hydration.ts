import { createTree } from "./create-pub.ts";
import { expectNode, type Node } from "./node.ts";
import { snapshot } from "./snapshot.ts";
import { forEachChild } from "./tree/adopt.ts";

// A Suspense boundary may hydrate after the browser has written to a pub. To match the server's HTML, it then renders
// from a hydration copy: another pub, made from the initial value.

const hydrationCopies = /* @__PURE__ */ new Map<Node, object>();

/** What the server rendered: the pub, or its hydration copy if the browser has written to it. */
export function asRendered(pub: object): object {
  const node = expectNode(pub);
  if (!node.initial || node.initial === snapshot(pub)) return pub;
  if (!hydrationCopies.has(node)) hydrationCopies.set(node, createTree(node.initial, false));
  return hydrationCopies.get(node)!;
}

/** Points every part of the hydration copies at its real pub, since effects and handlers of that render hold them. */
export function redirectHydrationCopies(): void {
  for (const [start, hydrationCopy] of hydrationCopies) {
    const { known } = expectNode(hydrationCopy).tree;
    const realNodes = new Set([start]);
    for (const node of realNodes) {
      const copied = known.get(node.initial!);
      if (copied) copied.id = node;
      forEachChild(node, (child) => realNodes.add(child));
    }
  }
  hydrationCopies.clear();
}
