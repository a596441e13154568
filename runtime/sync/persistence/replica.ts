// Keeps a pub and one stored record alike. A store has no locks, so two tabs may both write on top of one revision, and
// the later write replaces the earlier. Each record therefore names the revisions that it builds on. A tab that finds
// its own missing among them merges from the last one that both know, and writes again.
import { batch } from "../../pub/notify.ts";
import { snapshot } from "../../pub/snapshot.ts";
import { assign } from "./assign.ts";
import { isSameValue, withGetters, withoutGetters } from "./contents.ts";
import { merge } from "./merge.ts";
import { encodeRecord, findSlot, type PersistStorage, type Revision, type Schema, type Slot } from "./pub-record.ts";
import { type Steps, waitFor } from "./steps.ts";

const MAX_LINEAGE = 20;

/** The id of the value that a pub has while nothing is stored. */
const NOTHING = "";

/** A pub's link to one owner's record. */
export interface Replica {
  /** The first of the record's keys. */
  readonly key: string;
  /** Whether the pub has changes that the store lacks. */
  hasChanges(): boolean;
  /** Takes what the store has into the pub, and keeps the pub's own changes. */
  pull(): Steps;
  /** Stores the pub's changes on top of what the last `pull` has found. Says whether there was anything to store. */
  push(): Steps<boolean>;
  /** Removes the record that the last `pull` has found. */
  remove(): Steps;
  /** From now on it leaves the pub alone, also in work that is under way. */
  close(): void;
}

/** Links a pub to the record under `key`. `start` is the pub's snapshot from before any change that is to be stored. */
export function createReplica(
  pub: object,
  start: object,
  storage: () => PersistStorage,
  key: string,
  schema: Schema,
): Replica {
  const storable = (value: object): object => withoutGetters(value, schema.initial);
  /** The values of the latest revisions that this tab has seen, by id. */
  const history = new Map<string, object>();
  /** The revision that the pub builds on. */
  let head!: Revision;
  /** The pub's snapshot when it was last equal to `head`. */
  let unchanged: object | undefined = start;
  let slot: Slot | undefined;
  let isClosed = false;

  function moveTo(revision: Revision): void {
    head = revision;
    if (revision.lineage[0] === NOTHING) history.clear();
    history.set(revision.lineage[0]!, revision.value);
    if (history.size > MAX_LINEAGE) history.delete(history.keys().next().value!);
  }

  const hasChanges = (): boolean => !isClosed && snapshot(pub) !== unchanged;

  function take(revision: Revision, isMigrated = false): void {
    // A removal is meant for all that was stored, so it counts as building on the head.
    const shared = revision.lineage[0] === NOTHING ? undefined : revision.lineage.find((id) => history.has(id));
    const base = shared === undefined ? head.value : history.get(shared);
    const ours = hasChanges() ? storable(snapshot(pub)) : head.value;
    const merged = merge(base, ours, revision.value) as object;
    moveTo(revision);
    batch(() => {
      assign(pub, withGetters(merged, schema.initial));
      // What the app's listeners write when the batch ends is a change like any other.
      unchanged = !isMigrated && isSameValue(merged, revision.value) ? snapshot(pub) : undefined;
    });
  }

  moveTo({ lineage: [NOTHING], value: storable(start) });
  return {
    key,
    hasChanges,
    *pull() {
      const found = yield* findSlot(storage(), key, schema);
      if (isClosed) return;
      const wasRemoved = !found.revision && slot?.revision && slot.key === found.key;
      slot = found;
      if (wasRemoved) take({ lineage: [NOTHING], value: storable(schema.initial) });
      else if (found.revision && found.revision.lineage[0] !== head.lineage[0]) take(found.revision, found.isMigrated);
    },
    *push() {
      const target = slot;
      if (!target || !hasChanges()) return false;
      const present = snapshot(pub);
      const id = Math.random().toString(36).slice(2, 10);
      const revision = { lineage: [id, ...head.lineage].slice(0, MAX_LINEAGE), value: storable(present) };
      yield* waitFor(storage().setItem(target.key, encodeRecord(schema, revision)));
      moveTo((target.revision = revision));
      unchanged = present;
      return true;
    },
    *remove() {
      if (slot?.revision) yield* waitFor(storage().removeItem(slot.key));
    },
    close: () => void (isClosed = true),
  };
}
