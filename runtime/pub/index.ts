export { createAction } from "./action.ts";
export { createPub } from "./create-pub.ts";
export type { Listener as PubListener } from "./node.ts";
export { batch, subscribe } from "./notify.ts";
export { ref } from "./plain.ts";
export { usePub, useSnapshot } from "./react.ts";
export { watch } from "./select.ts";
export { snapshot } from "./snapshot.ts";
export type { Pub, PubOptions, Snapshot } from "./types.ts";
