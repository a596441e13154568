import { setImmediate as nextTask } from "node:timers/promises";

/** Which of these weak references still have their target after a full collection. */
export async function survivors(references: Record<string, WeakRef<object>>): Promise<string[]> {
  // A weak reference holds its target until the task ends, and the optimiser may hold one for a moment longer.
  for (let round = 0; round < 3; round++) {
    await nextTask();
    globalThis.gc!();
  }
  return Object.keys(references).filter((name) => references[name]!.deref());
}
