import { visitChildren } from "./adopt.ts";
import { createTree } from "./create-pub.ts";
import { expectNode, type Node } from "./node.ts";
import { snapshot } from "./snapshot.ts";

// A Suspense boundary may hydrate after the browser has written to a pub. It then renders from a stand-in.

const standIns = /* @__PURE__ */ new Map<Node, object>();

/** What the server rendered: the pub, or if the browser has written to it, another with the value it began with. */
export function asRendered(pub: object): object {
  const node = expectNode(pub);
  if (!node.first || node.first === snapshot(pub)) return pub;
  if (!standIns.has(node)) standIns.set(node, createTree(node.first, false));
  return standIns.get(node)!;
}

/** Turns the stand-ins into aliases of the real pubs, since effects and handlers of that render still hold them. */
export function retireStandIns(): void {
  standIns.forEach((standIn, start) => {
    const { known } = expectNode(standIn).tree;
    const below = new Set([start]);
    for (const node of below) {
      const alias = known.get(node.first!);
      if (alias) alias.id = node;
      visitChildren(node, (child) => below.add(child));
    }
    standIns.delete(start);
  });
}
