// For test helpers. Only development builds call into this file.
import { batch } from "./notify.ts";
import { shallowEqual, type Container, type Fields } from "./plain.ts";
import { journal, recordPubs } from "./tree/journal.ts";

export { recordPubs };

function restore(pub: Container, saved: Container): void {
  if (pub instanceof Map) {
    pub.clear();
    (saved as typeof pub).forEach((value, key) => pub.set(key, value));
  } else if (pub instanceof Set) {
    pub.clear();
    (saved as typeof pub).forEach((value) => pub.add(value));
  } else {
    if (Array.isArray(pub)) pub.length = (saved as unknown[]).length;
    // Deleting all keys brings their order back too.
    for (const key of Object.keys(pub)) delete (pub as Fields)[key];
    Object.assign(pub, saved);
  }
}

/** Undoes every write since `recordPubs`. Nested pubs keep their identity, and listeners stay and are told. */
export function resetPubs(): void {
  recordPubs();
  batch(() => {
    for (const [node, saved] of journal!) if (!shallowEqual(node.data, saved)) restore(node.pub as Container, saved);
    journal!.clear();
  });
}
